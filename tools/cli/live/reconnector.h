/*
 * Reconnects to a module after it is unplugged. The search runs on its own thread, so that the
 * caller does not block.
 */
#ifndef LIVE_RECONNECTOR_H
#define LIVE_RECONNECTOR_H

#include "tools/companion/module_search.h"
#include "tools/system/thread.h"

#include <stdatomic.h>

typedef struct {
    ModuleSearch search;
    cfa_module *module; /* NULL while disconnected */

    cfa_error loss; /* the error that ended the connection */

    Thread *search_thread;
    cfa_module *found;
    atomic_bool has_found, must_stop;
} Reconnector;

/* Fails if the module is not connected at the start. */
bool reconnector_start(Reconnector *reconnector, const PortSettings *settings, cfa_error *error);
void reconnector_stop(Reconnector *reconnector);

/* Returns the module, or NULL while it is disconnected. Completes a pending reconnection. */
cfa_module *reconnector_module(Reconnector *reconnector);

/* Call this after a failure. If it was a disconnection, starts the search; else returns false. */
bool reconnector_recover(Reconnector *reconnector, const cfa_error *error);

#endif
