/*
 * Finding a module again after it went away, without disturbing its neighbours: opening another
 * module's port to ask who it is can lock that module's own program out.
 */
#ifndef PORTS_MODULE_SEARCH_H
#define PORTS_MODULE_SEARCH_H

#include "formats/protocol/model.h"
#include "tools/base/path.h"
#include "tools/ports/ports.h"
#include "tools/ports/usb.h"

/* Starts zeroed, but for its settings and observer. */
typedef struct {
    const PortSettings *settings;
    Observer observer;
    char serial[USB_TEXT_BYTES];     /* the module's own number; may be empty */
    char usb_serial[USB_TEXT_BYTES]; /* likewise, the one that USB reports */
    const Model *model; /* a replacement must show what this does; NULL before any was found */
    Path port;          /* where it was last */

    Buffer usb_ports; /* what is known of each module on USB */
} ModuleSearch;

/* Remembers which module to look for. */
void module_search_remember(ModuleSearch *search, const cfa_module *module);

/* Call it when the module has gone. Modules that are on USB at this moment are its neighbours. */
void module_search_begin(ModuleSearch *search);

/* Looks once. Returns the same module on any port, else one that took its place, else NULL. */
cfa_module *module_search_try(ModuleSearch *search);

void module_search_free(ModuleSearch *search);

#endif
