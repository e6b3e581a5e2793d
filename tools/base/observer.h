/* Callbacks through which the libraries report warnings and progress, and poll for cancellation. */
#ifndef BASE_OBSERVER_H
#define BASE_OBSERVER_H

#include "formats/support/error.h"

/* A warning or an error, with its position in a manifest or a layout. */
typedef struct {
    const char *file;
    int line;
    const char *section; /* its name; empty for one such as [screen] */
    const char *key;     /* empty if the whole section is meant */
    const char *message;
    bool is_mistake;
} Diagnostic;

/* Any of the functions may be NULL. Work that runs on several threads calls them from each. */
typedef struct {
    void *context;
    void (*warn)(void *context, const char *message);
    /* Receives every error except the last, which the failing function returns. */
    void (*report_error)(void *context, const char *message);
    /* If set, it replaces `warn` and `report_error` for messages that have a line number. */
    void (*diagnose)(void *context, const Diagnostic *diagnostic);
    void (*progress)(void *context, double seconds_done, double seconds_in_all);
    bool (*cancelled)(void *context);
    /* Called with each file that a conversion reads, and each that it has written. */
    void (*reads)(void *context, const char *path);
    void (*wrote)(void *context, const char *path);
    /* Gets a line for each packet, with --trace. */
    void (*trace)(void *context, const char *line);
} Observer;

void observer_warn(const Observer *observer, const char *format, ...) PRINTF_LIKE(2);
bool observer_is_cancelled(const Observer *observer);

#endif
