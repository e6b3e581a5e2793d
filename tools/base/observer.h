/* Callbacks through which the libraries report warnings and progress, and poll for cancellation. */
#ifndef BASE_OBSERVER_H
#define BASE_OBSERVER_H

#include "tools/base/diagnostic.h"

#include <stdio.h>

/* Any of the functions may be NULL. Work that runs on several threads calls them from each. */
typedef struct {
    void *context;
    DiagnosticSink
        diagnostics; /* it has a context of its own, so that a caller can put a filter here */
    void (*progress)(void *context, double seconds_done, double seconds_in_all);
    bool (*cancelled)(void *context);
    /* Called with each file that a conversion reads. */
    void (*reads)(void *context, const char *path);
    /* Called before a finished output takes its name, and after. Returning false discards it. */
    bool (*will_write)(void *context, const char *path, FILE *contents, cfa_error *error);
    void (*wrote)(void *context, const char *path);
    /* Gets a line for each packet, with --trace. */
    void (*trace)(void *context, const char *line);
} Observer;

void observer_warn(const Observer *observer, const char *format, ...) PRINTF_LIKE(2);
/* A notice callback for libcfa, whose context is an Observer. */
void observer_on_notice(void *observer, const char *message);
bool observer_is_cancelled(const Observer *observer);

#endif
