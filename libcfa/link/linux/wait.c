#include "libcfa/link/posix/wait.h"

#include <poll.h>

PortState port_wait(int fd, bool to_write, int milliseconds)
{
    struct pollfd port = {.fd = fd, .events = to_write ? POLLOUT : POLLIN};
    int count = poll(&port, 1, milliseconds);
    if (count <= 0)
        return count == 0 ? PORT_NOT_READY : PORT_INTERRUPTED;
    return port.revents & (POLLHUP | POLLERR) ? PORT_HUNG_UP : PORT_READY;
}
