/* A running estimate of how fast a link really is. */
#ifndef DISPLAY_PACE_H
#define DISPLAY_PACE_H

#include "formats/protocol/wire.h"

typedef struct {
    int64_t round_trip_us;  /* the shortest round trip seen for a command */
    int64_t bytes, time_us; /* totals for recent streams, without their round trips */
} Pace;

/* Returns a first estimate, from the nominal baud rate and one measured round trip. */
Pace pace_start(unsigned baud, int64_t round_trip_us);

/* Adds a measurement: `commands` commands, of `bytes` bytes in all, took `elapsed_us`. */
void pace_learn(Pace *pace, size_t bytes, size_t commands, int64_t elapsed_us);

/* These estimate how long commands would take, and how many bytes fit in a given time. */
int64_t pace_time_us(const Pace *pace, size_t bytes, size_t commands);
size_t pace_bytes_in(const Pace *pace, int64_t time_us);

#endif
