/* How the libraries tell their caller of warnings and progress, and learn that they should stop. */
#ifndef BASE_OBSERVER_H
#define BASE_OBSERVER_H

#include "formats/support/error.h"

/* A warning or a mistake, with its place in a manifest or a layout. */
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
    /* Hears of each error but the last, which the failing function returns. */
    void (*report_error)(void *context, const char *message);
    /* If it is set, it gets every warning and mistake that has a line, in place of those two. */
    void (*diagnose)(void *context, const Diagnostic *diagnostic);
    void (*progress)(void *context, double seconds_done, double seconds_in_all);
    bool (*cancelled)(void *context);
    /* Hear of each file that a conversion reads, and that it has written. */
    void (*reads)(void *context, const char *path);
    void (*wrote)(void *context, const char *path);
    /* Gets a line for each packet, with --trace. */
    void (*trace)(void *context, const char *line);
} Observer;

void observer_warn(const Observer *observer, const char *format, ...) PRINTF_LIKE(2);
bool observer_is_cancelled(const Observer *observer);

#endif
