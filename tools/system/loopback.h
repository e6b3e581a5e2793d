/* A TCP socket that only this computer can reach. */
#ifndef SYSTEM_LOOPBACK_H
#define SYSTEM_LOOPBACK_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Listens on 127.0.0.1. A `port` of 0 is replaced by a free one. `socket` gets the system's own
 * handle. A failure leaves its reason in errno.
 */
bool loopback_listen(int *port, intptr_t *socket);

#endif
