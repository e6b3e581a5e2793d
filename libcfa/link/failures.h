/* What goes wrong with a port, in the same words on every system. */
#ifndef LINK_FAILURES_H
#define LINK_FAILURES_H

#include "formats/support/error.h"

/* A port frees its buffer in large pieces, each of which takes seconds at 9600 baud. */
enum { WRITE_STALL_MS = 6000 };

#define fail_port(error, ...) fail(error, CFA_ERROR_PORT, __VA_ARGS__)
#define fail_no_port(error) fail_port(error, "no such port; plug the module in, and see cfa list")
#define fail_not_serial(error)                                                                     \
    fail_port(error, "not a serial port; see cfa list for the ports of modules")
#define fail_busy(error) fail_port(error, "the port is busy; close the program that is using it")
#define fail_unplugged(error)                                                                      \
    fail_port(error, "the module was unplugged; reconnect it and try again")
#define fail_stalled(error) fail_port(error, "the module has stopped taking data; reconnect it")
#define fail_settings(error, why)                                                                  \
    fail_port(error, "the port refuses its settings (%s); reconnect the module", why)

#endif
