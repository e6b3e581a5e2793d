/* Choosing modules by --port and --serial, and opening any kind of port: a device, sim: or reader:.
 */
#ifndef PORTS_PORTS_H
#define PORTS_PORTS_H

#include "tools/base/observer.h"
#include "tools/base/options.h"
#include "tools/base/path.h"

#include <cfa/cfa.h>

typedef struct {
    StringList ports, serials;
    int baud; /* a position in link_bauds[], counted from after USB; or UNSET */
    bool trace, module_gamma;
    bool quiet; /* no option sets it: it keeps the simulator's warnings back */
} PortSettings;

extern const OptionTable port_option_table;
extern const OptionTable drawing_port_option_table; /* for the commands that draw */

/* Each port that --port or $CFA_PORT names in turn, and NULL after the last. */
const char *port_named_at(const PortSettings *settings, size_t position);

/* Appends each port that the settings choose, and its NUL. `all` adds every module on USB. */
bool ports_choose(const PortSettings *settings, bool all, Observer observer, Buffer *ports,
                  cfa_error *error);

/* The observer hears of the module's notices and packets until cfa_close(). */
cfa_module *port_open(const PortSettings *settings, const char *port, Observer observer,
                      cfa_error *error);

/* Opens the one module that the settings choose. */
cfa_module *port_open_chosen(const PortSettings *settings, Observer observer, cfa_error *error);

#endif
