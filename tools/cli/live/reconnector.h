/* A module that may go away and come back. It is looked for on a thread, so that nothing else
 * waits. */
#ifndef LIVE_RECONNECTOR_H
#define LIVE_RECONNECTOR_H

#include "tools/cli/live/module_search.h"
#include "tools/system/thread.h"

#include <stdatomic.h>

typedef struct {
    ModuleSearch search;
    cfa_module *module; /* NULL while it is away */

    cfa_error loss; /* why it went */

    Thread *seeker;
    cfa_module *found;
    atomic_bool has_found, must_stop;
} Tether;

/* The module must be there at first. */
bool tether_start(Tether *tether, const PortSettings *settings, cfa_error *error);
void tether_stop(Tether *tether);

/* Takes the module up again if it is back, and returns it; or NULL. */
cfa_module *tether_module(Tether *tether);

/* After a failure: starts looking for the module if it went away, and otherwise returns false. */
bool tether_recover(Tether *tether, const cfa_error *error);

#endif
