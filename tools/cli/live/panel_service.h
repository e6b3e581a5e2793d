/* cfa run's loop: taking lines and keys, and keeping a module up to date, for as long as it runs.
 */
#ifndef LIVE_PANEL_SERVICE_H
#define LIVE_PANEL_SERVICE_H

#include "tools/live/screen_set.h"
#include "tools/ports/ports.h"

typedef struct {
    double refresh;
    bool json, no_rle, no_transparency;
    bool wait;
    double dim_after; /* 0 never dims */
    int dim_to;
    const char *offline;
    double offline_after;
    const char *listen;
} ServiceSettings;

/* Returns at the end of input, or if it listens, only on a signal or a failure. */
bool panel_service_run(const ServiceSettings *settings, const PortSettings *port,
                       ScreenSet *screens, cfa_error *error);

#endif
