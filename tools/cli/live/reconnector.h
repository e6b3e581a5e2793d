/*
 * Reconnects to a module after it is unplugged. The search runs on its own thread, so that the
 * caller does not block.
 */
#ifndef LIVE_RECONNECTOR_H
#define LIVE_RECONNECTOR_H

#include "tools/ports/module_search.h"
#include "tools/system/thread.h"

#include <stdatomic.h>

typedef struct {
    ModuleSearch search;
    cfa_module *module; /* NULL while disconnected */
    bool has_connected;

    cfa_error loss; /* the error that ended the connection */

    Thread *search_thread;
    cfa_module *found;
    atomic_bool has_found, must_stop;
} Reconnector;

/* If the module is not there, it fails, or with `waits` starts to search for it. */
bool reconnector_start(Reconnector *reconnector, const PortSettings *settings, bool waits,
                       cfa_error *error);
void reconnector_stop(Reconnector *reconnector);

/* Returns the module, or NULL while it is disconnected. Completes a pending reconnection. */
cfa_module *reconnector_module(Reconnector *reconnector);

/* Call this after a failure. If it was a disconnection, starts the search; else returns false. */
bool reconnector_recover(Reconnector *reconnector, const cfa_error *error);

#endif
