/* The link over a serial port, a USB CDC port or a pty. */
#include "libcfa/link/serial.h"

#include "formats/system/file.h"
#include "libcfa/link/failures.h"
#include "libcfa/link/posix/latency.h"
#include "libcfa/link/posix/wait.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

typedef struct {
    int fd;
    struct termios found, raw;
    Latency latency;
} Serial;

static int64_t serial_now_us(void *user)
{
    (void)user;
    return monotonic_us();
}

static bool serial_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    Span bytes = {data, size};
    int fd = ((Serial *)user)->fd;
    for (PortState state = PORT_READY; bytes.size > 0;) {
        ssize_t written = write(fd, bytes.data, bytes.size);
        if (written > 0) {
            span_take(&bytes, (size_t)written);
            continue;
        }
        if (state == PORT_HUNG_UP || (written < 0 && errno != EAGAIN && errno != EINTR))
            return fail_unplugged(error);
        state = port_wait(fd, true, WRITE_STALL_MS);
        if (state == PORT_NOT_READY)
            return fail_stalled(error);
    }
    return true;
}

static bool serial_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                        cfa_error *error)
{
    int fd = ((Serial *)user)->fd;
    size_t room = *size;
    *size = 0;
    PortState state =
        port_wait(fd, false, (int)(MAX_OF(deadline_us - monotonic_us() + 999, 0) / 1000));
    if (state == PORT_NOT_READY || state == PORT_INTERRUPTED)
        return true;
    ssize_t got = read(fd, bytes, room);
    if (got > 0)
        *size = (size_t)got;
    return got > 0 || (got < 0 && (errno == EAGAIN || errno == EINTR)) || fail_unplugged(error);
}

static bool serial_set_baud(void *user, unsigned baud, cfa_error *error)
{
    Serial *serial = user;
    speed_t speed = B115200;
    if (baud == 19200)
        speed = B19200;
    else if (baud == 9600)
        speed = B9600;
    cfsetispeed(&serial->raw, speed);
    cfsetospeed(&serial->raw, speed);
    if (tcsetattr(serial->fd, TCSANOW, &serial->raw) != 0)
        return fail_settings(error, strerror(errno));
    return true;
}

static void serial_close(void *user)
{
    Serial *serial = user;
    tcflush(serial->fd, TCIOFLUSH); /* else close() waits for a stalled module */
    tcsetattr(serial->fd, TCSANOW, &serial->found);
    latency_restore(&serial->latency, serial->fd);
    ioctl(serial->fd, TIOCNXCL);
    close(serial->fd);
    free(serial);
}

static bool explain_open_failure(cfa_error *error)
{
    if (errno == EBUSY)
        return fail_busy(error);
    if (errno == EACCES || errno == EPERM)
        return fail_port(error, "permission denied; install cfa's udev rule, 60-cfa.rules, or join "
                                "the group that owns the port (dialout or uucp)");
    if (errno == EISDIR)
        return fail_port(error, "this is a folder; cfa takes reader:FOLDER for a card, and "
                                "sim:FOLDER for a virtual module");
    if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
        return fail_no_port(error);
    return fail_port(error, "cannot open the port: %s", strerror(errno));
}

/* A pty keeps the flag after its holder is killed: there it proves nothing, and shuts users out. */
static bool take_exclusive_flag(int fd)
{
    int was_set = 0;
    char name[64] = "";
    bool is_pty = ttyname_r(fd, name, sizeof name) == 0 && strncmp(name, "/dev/pts/", 9) == 0;
#ifdef TIOCGEXCL
    ioctl(fd, TIOCGEXCL, &was_set);
#endif
    if (!is_pty || geteuid() == 0)
        ioctl(fd, TIOCEXCL);
    return is_pty || !was_set;
}

/* If the program has closed a standard stream, what it prints must not go to the module. */
static int open_above_standard_streams(const char *path)
{
    int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0 || fd > STDERR_FILENO)
        return fd;
    int moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(fd);
    return moved;
}

static bool claim(Serial *serial, const char *path, cfa_error *error)
{
    serial->fd = open_above_standard_streams(path);
    if (serial->fd < 0)
        return explain_open_failure(error);
    /* TIOCEXCL stops programs that take no lock, and flock() stops root, whom TIOCEXCL lets in. */
    if (flock(serial->fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return fail_busy(error);
    if (tcgetattr(serial->fd, &serial->found) != 0)
        return fail_not_serial(error);
    return take_exclusive_flag(serial->fd) || fail_busy(error);
}

/* Every flag is set afresh, so that nothing survives of the state that the port was left in. */
static void make_raw(Serial *serial)
{
    serial->raw = serial->found;
    serial->raw.c_iflag = serial->raw.c_oflag = serial->raw.c_lflag = 0;
    serial->raw.c_cflag = CS8 | CREAD | CLOCAL;
    serial->raw.c_cc[VMIN] = 1;
    serial->raw.c_cc[VTIME] = 0;
}

bool serial_is_same(const char *a, const char *b)
{
    DiskEntry first = disk_stat(a), second = disk_stat(b);
    return first.kind == DISK_DEVICE && first.volume == second.volume &&
           first.number == second.number;
}

bool serial_open(const char *path, PortTree tree, cfa_link *link, cfa_error *error)
{
    Serial *serial = calloc(1, sizeof *serial);
    if (!serial)
        return fail_memory(error);
    if (!claim(serial, path, error)) {
        if (serial->fd >= 0)
            close(serial->fd);
        free(serial);
        return false;
    }

    int latency_ms = latency_lower(&serial->latency, serial->fd, path, tree);
    make_raw(serial);
    if (!serial_set_baud(serial, 115200, error)) {
        serial_close(serial);
        return false;
    }
    tcflow(serial->fd, TCOON);
    tcflush(serial->fd, TCIOFLUSH);
    *link = (cfa_link){.size = sizeof *link,
                       .user = serial,
                       .write = serial_write,
                       .read = serial_read,
                       .now_us = serial_now_us,
                       .set_baud = serial_set_baud,
                       .close = serial_close,
                       .latency_ms = (unsigned)latency_ms};
    return true;
}
