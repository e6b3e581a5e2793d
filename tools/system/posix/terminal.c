#include "tools/system/terminal.h"

#include <pthread.h>
#include <sys/ioctl.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

void terminal_measure(FILE *stream, int *columns, int *rows)
{
    struct winsize size;
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
        *columns = size.ws_col;
        *rows = size.ws_row;
    }
}

void terminal_lock(void)
{
    pthread_mutex_lock(&lock);
}

void terminal_unlock(void)
{
    pthread_mutex_unlock(&lock);
}
