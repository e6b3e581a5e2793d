/* A clock that never goes back. */
#ifndef SYSTEM_CLOCK_H
#define SYSTEM_CLOCK_H

#include <stdint.h>

int64_t monotonic_us(void);

/* A signal may end it early. */
void sleep_us(int64_t time_us);

#endif
