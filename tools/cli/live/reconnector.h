/* A module that may go away and come back. It is looked for on a thread, so that nothing else
 * waits. */
#ifndef LIVE_RECONNECTOR_H
#define LIVE_RECONNECTOR_H

#include "tools/companion/module_search.h"
#include "tools/system/thread.h"

#include <stdatomic.h>

typedef struct {
    ModuleSearch search;
    cfa_module *module; /* NULL while it is away */

    cfa_error loss; /* why it went */

    Thread *search_thread;
    cfa_module *found;
    atomic_bool has_found, must_stop;
} Reconnector;

/* The module must be there at first. */
bool reconnector_start(Reconnector *reconnector, const PortSettings *settings, cfa_error *error);
void reconnector_stop(Reconnector *reconnector);

/* Takes the module up again if it is back, and returns it; or NULL. */
cfa_module *reconnector_module(Reconnector *reconnector);

/* After a failure: starts looking for the module if it went away, and otherwise returns false. */
bool reconnector_recover(Reconnector *reconnector, const cfa_error *error);

#endif
