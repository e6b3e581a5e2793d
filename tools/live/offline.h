/* The screen that shows while no lines come, so that old values do not look current. */
#ifndef LIVE_OFFLINE_H
#define LIVE_OFFLINE_H

#include "tools/live/screen_set.h"

/* Times are those of monotonic_us(). */
typedef struct {
    ScreenSet *screens;
    int screen; /* UI_NONE if there is none */
    int64_t after_us, heard_us;
    uint64_t lines_heard;
} Offline;

/* `name` may be NULL. */
bool offline_start(Offline *offline, ScreenSet *screens, const char *name, double after_seconds,
                   cfa_error *error);

/* Follows the clock, and the lines that have come. Each change is an event of the interface. */
void offline_update(Offline *offline);

/* Returns whether there is an offline screen. */
bool offline_show(Offline *offline);

#endif
