#include "tools/system/program.h"

#include <dlfcn.h>
#include <unistd.h>

char **program_start(char **words)
{
    return words;
}

long program_id(void)
{
    return (long)getpid();
}

const void *program_load_symbol(const char *library, const char *name, char reason[REASON_BYTES])
{
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    const void *symbol = handle ? dlsym(handle, name) : NULL;
    if (!symbol)
        snprintf(reason, REASON_BYTES, "%s", dlerror());
    return symbol;
}
