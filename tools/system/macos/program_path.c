#include "tools/system/program.h"

#include <mach-o/dyld.h>

/* Resolved, since Homebrew links to the program from a folder that has no plugins near it. */
bool program_path(char path[PATH_BYTES])
{
    char given[PATH_BYTES];
    uint32_t room = sizeof given;
    return _NSGetExecutablePath(given, &room) == 0 && disk_resolve(given, path);
}
