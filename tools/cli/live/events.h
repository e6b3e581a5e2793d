/*
 * The events that cfa run and cfa keys print. Each line is flushed at once. The functions return
 * false if standard output cannot be written.
 */
#ifndef LIVE_EVENTS_H
#define LIVE_EVENTS_H

#include "formats/support/error.h"

#include <cfa/cfa.h>

bool event_key(bool as_json, cfa_key key, bool pressed, cfa_error *error);
bool event_choice(bool as_json, const char *list, const char *row, cfa_error *error);

enum { WARNINGS_REMEMBERED = 64 };

/* Keeps a program that runs for months from filling a log. Starts zeroed. */
typedef struct {
    uint32_t recent[WARNINGS_REMEMBERED]; /* CRCs of recent warnings, to drop repeats */
    size_t count;
    int64_t bucket_full_us; /* token bucket: a burst of 20 warnings, then one a minute */
    bool is_holding_back;
} WarningLimiter;

void warn_rate_limited(void *context, const char *message);

#endif
