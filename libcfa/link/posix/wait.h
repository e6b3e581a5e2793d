/* Waiting for a port, which Linux and macOS each have their own right way to do. */
#ifndef POSIX_WAIT_H
#define POSIX_WAIT_H

#include <stdbool.h>

typedef enum { PORT_NOT_READY, PORT_READY, PORT_HUNG_UP, PORT_INTERRUPTED } PortState;

PortState port_wait(int fd, bool to_write, int milliseconds);

#endif
