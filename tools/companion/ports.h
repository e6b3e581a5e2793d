/* Choosing and opening modules, as every command that uses one does. */
#ifndef COMPANION_PORTS_H
#define COMPANION_PORTS_H

#include "libcfa/module/module.h"
#include "tools/base/json.h"
#include "tools/base/options.h"

#define CARD_PREFIX "card:"

typedef struct {
    StringList ports, serials;
    int baud; /* in link_bauds[], less one for USB; or UNSET */
    bool trace, module_gamma;
    bool quiet; /* no option: keeps the simulator's remarks back */
} PortSettings;

extern const OptionTable port_option_table;
extern const OptionTable drawing_port_option_table; /* for the commands that draw */

/* Each port that --port or $CFA_PORT names in turn, and NULL after the last. */
const char *port_named_at(const PortSettings *settings, size_t position);

/* An array of objects with "port", "model" and "usb_serial". */
json_t *usb_modules(cfa_error *error);

/* The ports that the settings name, as an array of strings. With `all`, every module on USB too. */
json_t *choose_ports(const PortSettings *settings, bool all, cfa_error *error);

cfa_module *open_port(const PortSettings *settings, const char *port, cfa_error *error);

/* For a command that works on one module. */
cfa_module *connect_one(const PortSettings *settings, cfa_error *error);

json_t *module_facts(const cfa_module *module);

/* The name after "card:", or NULL. */
const char *card_name_in(const char *argument);

#endif
