#include "tools/system/program.h"

bool program_path(char path[PATH_BYTES])
{
    return disk_resolve("/proc/self/exe", path);
}
