/* An FTDI bridge holds each short reply back for 16 ms, unless it is asked not to. */
#ifndef POSIX_LATENCY_H
#define POSIX_LATENCY_H

#include "libcfa/link/serial.h"

#include <limits.h>

/* What was changed. Starts zeroed. */
typedef struct {
    bool set_flag;
    int timer_ms; /* as it was found, if it was set */
    char folder[PATH_MAX];
} Latency;

/* Returns the milliseconds that remain, or 0 where the system does not tell. */
int latency_lower(Latency *latency, int fd, const char *path, PortTree tree);
void latency_restore(const Latency *latency, int fd);

#endif
