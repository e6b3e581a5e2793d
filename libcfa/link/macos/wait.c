/* poll() does not work on devices here. */
#include "libcfa/link/posix/wait.h"

#include <errno.h>
#include <stddef.h>
#include <sys/select.h>

PortState port_wait(int fd, bool to_write, int milliseconds)
{
    if (fd >= FD_SETSIZE)
        return PORT_HUNG_UP;
    fd_set ports;
    FD_ZERO(&ports);
    FD_SET(fd, &ports);
    struct timeval wait = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
    int count = select(fd + 1, to_write ? NULL : &ports, to_write ? &ports : NULL, NULL, &wait);
    if (count < 0)
        return errno == EINTR ? PORT_INTERRUPTED : PORT_HUNG_UP;
    return count > 0 ? PORT_READY : PORT_NOT_READY;
}
