/* A monotonic clock, and sleeping, both in microseconds. */
#ifndef SYSTEM_CLOCK_H
#define SYSTEM_CLOCK_H

#include <stdint.h>

int64_t monotonic_us(void);

/* A signal may end the sleep early. */
void sleep_us(int64_t time_us);

#endif
