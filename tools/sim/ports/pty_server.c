#include "tools/sim/ports/pty_server.h"

#include "formats/protocol/wire.h"
#include "libcfa/link/link.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* A sleep ends late, which would make every paced reply late. The last stretch is polled. */
enum { WAKE_EARLY_US = 500 };

static bool open_pty(PtyServer *server)
{
    struct termios settings;
    server->master = posix_openpt(O_RDWR | O_NOCTTY);
    if (server->master < 0 || grantpt(server->master) != 0 || unlockpt(server->master) != 0 ||
        !ptsname(server->master))
        return false;
    server->device_path = path_format("%s", ptsname(server->master));
    server->slave = open(server->device_path.text, O_RDWR | O_NOCTTY);
    if (server->slave < 0 || tcgetattr(server->slave, &settings) != 0)
        return false;
    cfmakeraw(&settings);
    return tcsetattr(server->slave, TCSANOW, &settings) == 0 &&
           fcntl(server->master, F_SETFL, O_NONBLOCK) == 0;
}

static bool publish(PtyServer *server, const char *name, cfa_error *error)
{
    struct stat status;
    if (lstat(name, &status) == 0 &&
        (!S_ISLNK(status.st_mode) || (stat(name, &status) == 0 && !S_ISCHR(status.st_mode))))
        return fail_argument(
            error, "%s exists, and is not a link to a port; choose another name for --pty", name);
    unlink(name);
    if (symlink(server->device_path.text, name) != 0)
        return fail_errno(error, "cannot make the link %s", name);
    server->symlink = name;
    return true;
}

bool pty_server_open(PtyServer *server, Device *device, const char *symlink, cfa_error *error)
{
    *server = (PtyServer){.master = -1, .slave = -1};
    line_start(&server->line, device);
    if ((open_pty(server) || fail_errno(error, "cannot make a pty")) &&
        (!symlink || publish(server, symlink, error)))
        return true;
    pty_server_close(server);
    return false;
}

/* A client that has chosen none of the modules' rates is given the benefit of the doubt. */
static bool rates_agree(const PtyServer *server)
{
    struct termios settings;
    unsigned ours = device_baud(server->line.device);
    speed_t speed = tcgetattr(server->slave, &settings) == 0 ? cfgetospeed(&settings) : B0;
    unsigned theirs = speed == B115200  ? 115200
                      : speed == B19200 ? 19200
                      : speed == B9600  ? 9600
                                        : ours;
    return ours == BAUD_USB || ours == theirs;
}

static void listen_until(PtyServer *server, int64_t time_us)
{
    int64_t wait_us = MAX_OF(time_us - monotonic_us(), 0);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(server->master, &readable);
    if (select(server->master + 1, &readable, NULL, NULL,
               &(struct timeval){wait_us / 1000000, wait_us % 1000000}) <= 0)
        return;
    uint8_t bytes[4096];
    ssize_t got = read(server->master, bytes, sizeof bytes);
    if (got > 0 && rates_agree(server))
        line_feed(&server->line, (Span){bytes, (size_t)got}, monotonic_us());
}

bool pty_server_run(PtyServer *server, int64_t duration_us)
{
    for (int64_t end_us = monotonic_us() + duration_us;
         !server->line.unplugged && monotonic_us() < end_us;) {
        uint8_t bytes[4096];
        listen_until(server, MIN_OF(end_us, line_next_event_us(&server->line) - WAKE_EARLY_US));
        size_t size = line_collect(&server->line, monotonic_us(), bytes, sizeof bytes);
        /* With nobody reading, the pty fills up and the bytes are lost, as on a real line. */
        if (size > 0 && write(server->master, bytes, size) < 0)
            tcflush(server->slave, TCIFLUSH);
    }
    /* A real port forgets a killed client's claim when its last holder closes it; we never do. */
    ioctl(server->slave, TIOCNXCL);
    return !server->line.unplugged;
}

void pty_server_close(PtyServer *server)
{
    if (server->symlink && path_same_file(server->symlink, server->device_path.text))
        unlink(server->symlink);
    if (server->slave >= 0)
        close(server->slave);
    if (server->master >= 0)
        close(server->master);
    line_stop(&server->line);
}
