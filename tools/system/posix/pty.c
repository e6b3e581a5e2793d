#include "tools/system/pty.h"

#include "formats/system/clock.h"
#include "tools/system/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

struct Pty {
    int master;
    int slave; /* held open, so that the pty outlives each client */
    char path[PATH_BYTES];
    const char *link_name;
};

static bool open_ends(Pty *pty)
{
    pty->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (pty->master < 0 || grantpt(pty->master) != 0 || unlockpt(pty->master) != 0)
        return false;
    const char *path = ptsname(pty->master);
    if (!path)
        return false;
    snprintf(pty->path, sizeof pty->path, "%s", path);

    struct termios settings;
    pty->slave = open(pty->path, O_RDWR | O_NOCTTY);
    if (pty->slave < 0 || tcgetattr(pty->slave, &settings) != 0)
        return false;
    cfmakeraw(&settings);
    if (tcsetattr(pty->slave, TCSANOW, &settings) != 0)
        return false;
    return fcntl(pty->master, F_SETFL, O_NONBLOCK) == 0;
}

static bool create_link(Pty *pty, const char *name, cfa_error *error)
{
    DiskKind kind = disk_stat(name).kind;
    if (kind != DISK_MISSING && !(kind == DISK_DEVICE && disk_is_link(name)))
        return fail_argument(
            error, "%s exists, and is not a link to a port; choose another name for --pty", name);
    unlink(name);
    if (symlink(pty->path, name) != 0)
        return fail_errno(error, "cannot make the link %s", name);
    pty->link_name = name;
    return true;
}

Pty *pty_open(const char *link_name, cfa_error *error)
{
    Pty *pty = calloc(1, sizeof *pty);
    if (!pty)
        return null_memory(error);
    pty->slave = -1;
    if (!open_ends(pty))
        error_set_errno(error, "cannot make a pty");
    else if (!link_name || create_link(pty, link_name, error))
        return pty;
    pty_close(pty);
    return NULL;
}

void pty_close(Pty *pty)
{
    char target[PATH_BYTES];
    if (pty->link_name && disk_resolve(pty->link_name, target) && strcmp(target, pty->path) == 0)
        unlink(pty->link_name);
    if (pty->slave >= 0)
        close(pty->slave);
    if (pty->master >= 0)
        close(pty->master);
    free(pty);
}

const char *pty_path(const Pty *pty)
{
    return pty->path;
}

/* Not poll(), which counts in milliseconds. */
size_t pty_read(Pty *pty, uint8_t *bytes, size_t room, int64_t deadline_us)
{
    int64_t wait_us = deadline_us - monotonic_us();
    struct timeval wait = {0, 0};
    if (wait_us > 0)
        wait = (struct timeval){(time_t)(wait_us / 1000000), (suseconds_t)(wait_us % 1000000)};
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(pty->master, &readable);
    if (select(pty->master + 1, &readable, NULL, NULL, &wait) <= 0)
        return 0;
    ssize_t got = read(pty->master, bytes, room);
    return got > 0 ? (size_t)got : 0;
}

void pty_write(Pty *pty, Span bytes)
{
    if (bytes.size > 0 && write(pty->master, bytes.data, bytes.size) < 0)
        tcflush(pty->slave, TCIFLUSH);
}

unsigned pty_baud(const Pty *pty)
{
    struct termios settings;
    if (tcgetattr(pty->slave, &settings) != 0)
        return 0;
    switch (cfgetospeed(&settings)) {
    case B115200:
        return 115200;
    case B19200:
        return 19200;
    case B9600:
        return 9600;
    default:
        return 0;
    }
}

void pty_clear_exclusive(Pty *pty)
{
    ioctl(pty->slave, TIOCNXCL);
}
