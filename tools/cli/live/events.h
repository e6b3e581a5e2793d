/*
 * The events that cfa run and cfa keys print. Each line is flushed at once. The functions return
 * false if standard output cannot be written.
 */
#ifndef LIVE_EVENTS_H
#define LIVE_EVENTS_H

#include "formats/support/digest.h"
#include "tools/live/listener.h"

#include <cfa/cfa.h>

typedef struct {
    bool as_json;
    Listener *listener; /* its writers get the events too; it may be NULL */
} EventOutput;

bool event_key(EventOutput output, cfa_key key, bool pressed, cfa_error *error);
bool event_from_ui(EventOutput output, const cfa_ui_event *event, cfa_error *error);

enum { WARNINGS_REMEMBERED = 64 };

/* Keeps a program that runs for months from filling a log. Starts zeroed. */
typedef struct {
    Digest recent[WARNINGS_REMEMBERED]; /* of recent warnings, to drop repeats */
    size_t count;
    int64_t bucket_full_us; /* token bucket: a burst of 20 warnings, then one a minute */
    bool is_holding_back;
} WarningLimiter;

void warn_rate_limited(void *context, const Diagnostic *diagnostic);

#endif
