#include "tools/companion/ports.h"

#include "formats/protocol/wire.h"
#include "libcfa/link/discover.h"
#include "libcfa/module/open.h"
#include "tools/cli/console.h"
#include "tools/companion/reader.h"
#include "tools/sim/ports/sim_folder.h"
#include "tools/system/interrupt.h"

#include <stdlib.h>
#include <string.h>

static const PortSettings defaults = {.baud = UNSET};

static const Option options[] = {
    {"port", OPT_TEXTS, offsetof(PortSettings, ports), "PORT",
     "a device, sim:FOLDER for a virtual module, or reader:FOLDER for a card alone (default: "
     "$CFA_PORT, else the only module on "
     "USB)",
     NO_LIMITS},
    {"serial", OPT_TEXTS, offsetof(PortSettings, serials), "NUMBER",
     "the module with this serial number", NO_LIMITS},
    {"baud", OPT_CHOICE, offsetof(PortSettings, baud), "RATE",
     "of a serial cable or bridge (default: try each)", ONE_OF(link_names + 1)},
    {"trace", OPT_FLAG, offsetof(PortSettings, trace), NULL, "show every packet on standard error",
     NO_LIMITS},
    {"module-gamma", OPT_FLAG, offsetof(PortSettings, module_gamma), NULL,
     "leave the module's gamma correction on; drawing otherwise turns it off", NO_LIMITS},
};
const OptionTable drawing_port_option_table = OPTION_TABLE("Module", options, defaults);
const OptionTable port_option_table = {"Module", options, COUNT_OF(options) - 1, &defaults,
                                       sizeof defaults};

static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

const char *card_name_in(const char *argument)
{
    return after_prefix(argument, CARD_PREFIX);
}

static const char *environment_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

const char *port_named_at(const PortSettings *settings, size_t position)
{
    size_t count = string_list_count(&settings->ports);
    if (count == 0)
        return position == 0 ? environment_or("CFA_PORT", NULL) : NULL;
    return position < count ? string_list_at(&settings->ports, position) : NULL;
}

static PortTree port_tree(void)
{
    return (PortTree){environment_or("CFA_SYSFS", SYSTEM_PORT_TREE.sysfs),
                      environment_or("CFA_DEV", SYSTEM_PORT_TREE.dev)};
}

static void add_usb_module(void *list, const cfa_port *port)
{
    json_array_append_new(list, json_pack("{so ss so}", "port", json_safe(port->path), "model",
                                          port->model, "usb_serial", json_safe(port->usb_serial)));
}

json_t *usb_modules(cfa_error *error)
{
    json_t *list = json_array();
    if (discover(port_tree(), add_usb_module, list, error))
        return list;
    json_decref(list);
    return NULL;
}

static void on_trace(void *port, bool sent, const uint8_t *bytes, size_t size)
{
    Buffer line = {0};
    for (size_t i = 0; i < MIN_OF(size, (size_t)PACKET_WIRE_MAX); i++)
        buffer_printf(&line, " %02x", bytes[i]);
    if (size > PACKET_WIRE_MAX)
        buffer_printf(&line, " ... (%zu bytes)", size);
    console_print_message("%s %c%s", (const char *)port, sent ? '>' : '<', buffer_text(&line));
    buffer_free(&line);
}

static void on_notice(void *port, const char *message)
{
    console_print_message("cfa: warning: %s: %s", (const char *)port, message);
}

cfa_module *open_port(const PortSettings *settings, const char *port, cfa_error *error)
{
    const cfa_options open_options = {
        .size = sizeof open_options,
        .baud = settings->baud == UNSET ? 0 : link_bauds[settings->baud + 1],
        .user = (void *)port,
        .notice = on_notice,
        .cancelled = interrupted,
        .module_gamma = settings->module_gamma,
        .trace = settings->trace ? on_trace : NULL,
    };
    if (after_prefix(port, READER_PORT_PREFIX))
        return reader_open(after_prefix(port, READER_PORT_PREFIX), port, &open_options, error);
    const char *folder = after_prefix(port, SIM_PORT_PREFIX);
    if (!folder)
        return module_open_port(port, port_tree(), &open_options, error);
    cfa_link link;
    if (sim_folder_open(folder, (SimObserver){settings->quiet ? NULL : on_notice, (void *)port},
                        &link, error))
        return cfa_open_link(&link, port, &open_options, error);
    error_prefix(error, "%s", port);
    return NULL;
}

/* The same module under two names would only find itself busy. */
static void add_port(json_t *ports, const char *port)
{
    for (size_t i = 0; i < json_array_size(ports); i++) {
        const char *other = json_string_value(json_array_get(ports, i));
        if (strcmp(other, port) == 0 || serial_is_same(other, port))
            return;
    }
    json_array_append_new(ports, json_string_nocheck(port));
}

/* Adds to `obstacles` why a port could not be asked. */
static bool reports_serial(const PortSettings *settings, const char *port, const char *serial,
                           Buffer *obstacles)
{
    cfa_error error;
    cfa_module *module = open_port(settings, port, &error);
    if (!module)
        buffer_printf(obstacles, "%s%s", obstacles->size ? ". " : "", error.message);
    bool matches = module && strcmp(cfa_get_info(module)->serial, serial) == 0;
    cfa_close(module);
    return matches;
}

static bool has_usb_serial(const json_t *usb, const char *port, const char *serial)
{
    for (size_t i = 0; i < json_array_size(usb); i++) {
        const json_t *entry = json_array_get(usb, i);
        if (strcmp(json_text_of(entry, "usb_serial"), serial) == 0 &&
            serial_is_same(json_text_of(entry, "port"), port))
            return true;
    }
    return false;
}

/* USB's own number is tried first, since it needs no port to be opened. */
static bool add_by_serial(const PortSettings *settings, json_t *usb, json_t *candidates,
                          const char *serial, json_t *ports, cfa_error *error)
{
    size_t count = *serial ? json_array_size(candidates) : 0;
    const char *found = NULL;
    Buffer obstacles = {0};
    for (size_t i = 0; !found && i < count; i++)
        if (has_usb_serial(usb, json_string_value(json_array_get(candidates, i)), serial))
            found = json_string_value(json_array_get(candidates, i));
    for (size_t i = 0; !found && i < count; i++)
        if (reports_serial(settings, json_string_value(json_array_get(candidates, i)), serial,
                           &obstacles))
            found = json_string_value(json_array_get(candidates, i));

    if (found)
        add_port(ports, found);
    else if (obstacles.size > 0)
        error_set(error, CFA_ERROR_PORT,
                  "the module with the serial number %s may be one that cannot be asked. %s",
                  serial, buffer_text(&obstacles));
    else
        error_set(error, CFA_ERROR_PORT, "no module has the serial number %s; see cfa list",
                  serial);
    buffer_free(&obstacles);
    return found != NULL;
}

static bool check_unambiguous(json_t *candidates, cfa_error *error)
{
    Buffer names = {0};
    for (size_t i = 0; i < json_array_size(candidates); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "",
                      json_string_value(json_array_get(candidates, i)));
    bool ok =
        json_array_size(candidates) == 1 ||
        fail(error, CFA_ERROR_PORT,
             "there are several modules (%s); choose with --port or --serial", buffer_text(&names));
    buffer_free(&names);
    return ok;
}

static bool choose_among(const PortSettings *settings, bool all, json_t *usb, json_t *ports,
                         cfa_error *error)
{
    size_t serial_count = string_list_count(&settings->serials);
    json_t *candidates = json_array();
    for (size_t i = 0; i < string_list_count(&settings->ports); i++)
        add_port(candidates, string_list_at(&settings->ports, i));
    if (json_array_size(candidates) == 0 && !all && environment_or("CFA_PORT", NULL))
        add_port(candidates, environment_or("CFA_PORT", ""));
    bool searches = all || json_array_size(candidates) == 0 ||
                    (serial_count > 0 && string_list_count(&settings->ports) == 0);
    for (size_t i = 0; searches && i < json_array_size(usb); i++)
        add_port(candidates, json_text_of(json_array_get(usb, i), "port"));

    bool ok = true;
    for (size_t i = 0; ok && i < serial_count; i++)
        ok = add_by_serial(settings, usb, candidates, string_list_at(&settings->serials, i), ports,
                           error);
    if (serial_count == 0)
        ok = (json_array_size(candidates) > 0 ||
              fail(error, CFA_ERROR_PORT,
                   "there is no Crystalfontz module on USB; plug one in, or give --port DEVICE, or "
                   "--port sim:FOLDER for a virtual one")) &&
             (all || !searches || check_unambiguous(candidates, error)) &&
             json_array_extend(ports, candidates) == 0;
    json_decref(candidates);
    return ok;
}

json_t *choose_ports(const PortSettings *settings, bool all, cfa_error *error)
{
    bool needs_usb = all || string_list_count(&settings->ports) == 0 ||
                     string_list_count(&settings->serials) > 0;
    json_t *usb = needs_usb ? usb_modules(error) : json_array(), *ports = json_array();
    if (!usb || !choose_among(settings, all, usb, ports, error)) {
        json_decref(ports);
        ports = NULL;
    }
    json_decref(usb);
    return ports;
}

cfa_module *connect_one(const PortSettings *settings, cfa_error *error)
{
    static Path port; /* the module's callbacks go on using it */
    if (string_list_count(&settings->ports) > 1 || string_list_count(&settings->serials) > 1) {
        error_set(error, STATUS_USAGE,
                  "only cfa deploy and cfa verify work on several modules at once");
        return NULL;
    }
    json_t *ports = choose_ports(settings, false, error);
    if (!ports)
        return NULL;
    port = path_format("%s", json_string_value(json_array_get(ports, 0)));
    json_decref(ports);
    return open_port(settings, port.text, error);
}

json_t *module_facts(const cfa_module *module)
{
    const cfa_info *info = cfa_get_info(module);
    return json_pack("{so ss ss ss ss ss si si si si si si}", "port", json_safe(info->port),
                     "model", info->model, "version", info->version, "hardware", info->hardware,
                     "firmware", info->firmware, "serial", info->serial, "baud", (int)info->baud,
                     "columns", info->columns, "rows", info->rows, "width", info->width, "height",
                     info->height, "shades", info->shades);
}
