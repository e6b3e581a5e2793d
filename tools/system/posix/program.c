#include "tools/system/program.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

/*
 * Opens /dev/null for any closed standard stream, whose descriptor would otherwise go to the next
 * port or file opened. It is read-only: as input it is empty, and as output it still fails.
 */
static void reserve_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            return;
}

char **program_start(char **argv)
{
    reserve_standard_descriptors();
    return argv;
}

void program_set_variable(const char *name, const char *value)
{
    setenv(name, value, 1);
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
