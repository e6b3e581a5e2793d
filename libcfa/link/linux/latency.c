#include "libcfa/link/posix/latency.h"

#include "formats/system/file.h"
#include "libcfa/link/linux/sysfs.h"

#include <linux/serial.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#define TIMER "latency_timer"

/* Returns whether that changed it. Any user of the port may, and FTDI's driver then sets its timer
 * to 1. */
static bool set_flag(int fd, bool is_low)
{
    struct serial_struct serial;
    if (ioctl(fd, TIOCGSERIAL, &serial) != 0 ||
        ((serial.flags & (int)ASYNC_LOW_LATENCY) != 0) == is_low)
        return false;
    serial.flags ^= (int)ASYNC_LOW_LATENCY;
    return ioctl(fd, TIOCSSERIAL, &serial) == 0;
}

static int read_timer(const Latency *latency)
{
    char value[ATTRIBUTE_MAX];
    return read_attribute(latency->folder, TIMER, value) ? (int)strtol(value, NULL, 10) : 0;
}

static int find_timer(Latency *latency, const char *path, PortTree tree)
{
    snprintf(latency->folder, sizeof latency->folder, "%s/class/tty/%s/device", tree.sysfs,
             path_basename(path));
    return read_timer(latency);
}

int latency_lower(Latency *latency, int fd, const char *path, PortTree tree)
{
    char device[PATH_MAX];
    latency->set_flag = set_flag(fd, true);
    int timer_ms = realpath(path, device) ? find_timer(latency, device, tree) : 0;
    if (timer_ms == 0)
        timer_ms = find_timer(latency, path, tree);
    if (timer_ms > 1 && write_attribute(latency->folder, TIMER, "1"))
        latency->timer_ms = timer_ms;
    return read_timer(latency);
}

void latency_restore(const Latency *latency, int fd)
{
    char value[16];
    if (latency->set_flag)
        set_flag(fd, false);
    snprintf(value, sizeof value, "%d", latency->timer_ms);
    if (latency->timer_ms > 0)
        write_attribute(latency->folder, TIMER, value);
}
