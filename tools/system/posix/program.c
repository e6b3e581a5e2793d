#include "tools/system/program.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only glibc declares it

/* The environment as the user gave it, for the programs that this one starts. */
static char **users_environment;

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

static void remember_environment(void)
{
    size_t count = 0;
    while (environ[count])
        count++;
    users_environment = (char **)calloc(count + 1, sizeof(char *));
    if (users_environment)
        memcpy((void *)users_environment, (void *)environ, count * sizeof(char *));
}

void program_set_variable(const char *name, const char *value)
{
    if (!users_environment)
        remember_environment();
    setenv(name, value, 1);
}

bool program_random_bytes(uint8_t *bytes, size_t size)
{
    return getentropy(bytes, size) == 0;
}

/*
 * The shell leaves the browser in the background, where Ctrl-C does not reach it. "open" is macOS's
 * command, but on Linux that name may mean something else, so it comes second.
 */
bool program_open_browser(const char *address)
{
    char script[] = "opener=$(command -v xdg-open || command -v open) || exit 1; trap '' INT HUP; "
                    "\"$opener\" \"$1\" </dev/null >/dev/null 2>&1 &";
    char *words[] = {"sh", "-c", script, "sh", (char *)address, NULL};
    pid_t shell;
    int status;
    if (posix_spawn(&shell, "/bin/sh", NULL, NULL, words,
                    users_environment ? users_environment : environ) != 0)
        return false;
    return waitpid(shell, &status, 0) == shell && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

long program_id(void)
{
    return (long)getpid();
}

bool program_is_running(long id)
{
    return id > 0 && id <= INT_MAX && (kill((pid_t)id, 0) == 0 || errno == EPERM);
}

const void *program_load_symbol(const char *library, const char *name, char reason[REASON_BYTES])
{
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    const void *symbol = handle ? dlsym(handle, name) : NULL;
    if (!symbol)
        snprintf(reason, REASON_BYTES, "%s", dlerror());
    return symbol;
}
