#include "tools/ports/ports.h"

#include "formats/protocol/wire.h"
#include "libcfa/module/module.h"
#include "tools/ports/reader.h"
#include "tools/ports/usb.h"
#include "tools/sim/ports/sim_folder.h"

#include <stdlib.h>
#include <string.h>

static const PortSettings defaults = {.baud = UNSET};

static const Option options[] = {
    {"port", OPT_TEXTS, offsetof(PortSettings, ports), "PORT",
     "a device, tcp://HOST:PORT for a serial server, sim:FOLDER for a virtual module, or "
     "reader:FOLDER for a card in this computer's reader (default: $CFA_PORT, else the only module "
     "on USB)",
     NO_LIMITS},
    {"serial", OPT_TEXTS, offsetof(PortSettings, serials), "NUMBER",
     "the module with this serial number", NO_LIMITS},
    {"baud", OPT_CHOICE, offsetof(PortSettings, baud), "RATE",
     "the baud rate of a serial cable or USB adapter (default: try each, or over TCP 115200)",
     ONE_OF(link_names + 1)},
    {"trace", OPT_FLAG, offsetof(PortSettings, trace), NULL, "show every packet on standard error",
     NO_LIMITS},
    {"module-gamma", OPT_FLAG, offsetof(PortSettings, module_gamma), NULL,
     "turn the module's gamma correction on (by default, drawing turns it off)", NO_LIMITS},
};
const OptionTable drawing_port_option_table = OPTION_TABLE("Module", options, defaults);
const OptionTable port_option_table = {"Module", options, COUNT_OF(options) - 1, &defaults,
                                       sizeof defaults};

/* What an open module's callbacks need. */
typedef struct {
    Observer observer;
    Path port;
} PortContext;

static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

const char *port_named_at(const PortSettings *settings, size_t position)
{
    size_t count = string_list_count(&settings->ports);
    if (count > 0)
        return position < count ? string_list_at(&settings->ports, position) : NULL;
    const char *from_environment = position == 0 ? getenv("CFA_PORT") : NULL;
    return from_environment && *from_environment ? from_environment : NULL;
}

static void on_trace(void *user, bool sent, const uint8_t *bytes, size_t size)
{
    const PortContext *context = user;
    Buffer line = {0};
    buffer_printf(&line, "%s %c", context->port.text, sent ? '>' : '<');
    for (size_t i = 0; i < MIN_OF(size, (size_t)PACKET_WIRE_MAX); i++)
        buffer_printf(&line, " %02x", bytes[i]);
    if (size > PACKET_WIRE_MAX)
        buffer_printf(&line, " ... (%zu bytes)", size);
    context->observer.trace(context->observer.context, buffer_text(&line));
    buffer_free(&line);
}

static void on_notice(void *user, const char *message)
{
    const PortContext *context = user;
    observer_warn(&context->observer, "%s: %s", context->port.text, message);
}

static bool is_cancelled(void *user)
{
    return observer_is_cancelled(&((const PortContext *)user)->observer);
}

static cfa_module *open_by_kind(const PortSettings *settings, PortContext *context,
                                cfa_error *error)
{
    const char *port = context->port.text;
    const cfa_options options_to_open = {
        .size = sizeof options_to_open,
        .baud = settings->baud == UNSET ? 0 : link_bauds[settings->baud + 1],
        .user = context,
        .notice = on_notice,
        .cancelled = is_cancelled,
        .module_gamma = settings->module_gamma,
        .trace = settings->trace && context->observer.trace ? on_trace : NULL,
    };
    if (after_prefix(port, READER_PORT_PREFIX))
        return reader_open(after_prefix(port, READER_PORT_PREFIX), port, &options_to_open, error);
    if (!after_prefix(port, SIM_PORT_PREFIX))
        return usb_open_device(port, &options_to_open, error);

    cfa_link link;
    const SimObserver observer = {settings->quiet ? NULL : on_notice, context};
    if (sim_folder_open(after_prefix(port, SIM_PORT_PREFIX), observer, &link, error))
        return cfa_open_link(&link, port, &options_to_open, error);
    error_prefix(error, "%s", port);
    return NULL;
}

cfa_module *port_open(const PortSettings *settings, const char *port, Observer observer,
                      cfa_error *error)
{
    PortContext *context = malloc(sizeof *context);
    if (!context)
        return null_memory(error);
    *context = (PortContext){observer, path_format("%s", port)};
    cfa_module *module = open_by_kind(settings, context, error);
    if (module)
        module_free_on_close(module, context);
    else
        free(context);
    return module;
}

typedef struct {
    const PortSettings *settings;
    Observer observer;
    UsbModules usb;
    Buffer candidates; /* ports, each with its NUL */
} PortChoice;

/* The same module under two names would only find itself busy. */
static void add_port(Buffer *ports, const char *port)
{
    for (const char *other = NULL; (other = buffer_next_string(ports, other)) != NULL;)
        if (strcmp(other, port) == 0 || serial_is_same(other, port))
            return;
    buffer_add_string(ports, port);
}

static const char *find_by_usb_serial(const PortChoice *choice, const char *serial)
{
    const UsbModule *module;
    for (const char *port = NULL; (port = buffer_next_string(&choice->candidates, port)) != NULL;)
        for (size_t i = 0; (module = usb_module_at(&choice->usb, i)) != NULL; i++)
            if (strcmp(module->usb_serial, serial) == 0 && serial_is_same(module->port.text, port))
                return port;
    return NULL;
}

/* Appends to `failures` why any port could not be asked. */
static const char *find_by_asking(const PortChoice *choice, const char *serial, Buffer *failures)
{
    for (const char *port = NULL; (port = buffer_next_string(&choice->candidates, port)) != NULL;) {
        cfa_error error;
        cfa_module *module = port_open(choice->settings, port, choice->observer, &error);
        if (!module)
            buffer_printf(failures, "%s%s", failures->size ? ". " : "", error.message);
        bool matches = module && strcmp(cfa_get_info(module)->serial, serial) == 0;
        cfa_close(module);
        if (matches)
            return port;
    }
    return NULL;
}

/* USB's own number is tried first, since it needs no port to be opened. */
static bool add_by_serial(const PortChoice *choice, const char *serial, Buffer *ports,
                          cfa_error *error)
{
    Buffer failures = {0};
    const char *found = *serial ? find_by_usb_serial(choice, serial) : NULL;
    if (*serial && !found)
        found = find_by_asking(choice, serial, &failures);
    if (found)
        add_port(ports, found);
    else if (failures.size > 0)
        error_set(error, CFA_ERROR_PORT,
                  "no module that answers has the serial number %s, but one could not be asked for "
                  "its number. %s",
                  serial, buffer_text(&failures));
    else
        error_set(error, CFA_ERROR_PORT, "no module has the serial number %s; see cfa list",
                  serial);
    buffer_free(&failures);
    return found != NULL;
}

static bool check_unambiguous(const Buffer *candidates, cfa_error *error)
{
    Buffer names = {0};
    size_t count = 0;
    for (const char *port = NULL; (port = buffer_next_string(candidates, port)) != NULL;)
        buffer_printf(&names, "%s%s", count++ ? ", " : "", port);
    bool ok = count == 1 || fail(error, CFA_ERROR_PORT,
                                 "there are several modules (%s); choose with --port or --serial",
                                 buffer_text(&names));
    buffer_free(&names);
    return ok;
}

static bool choose(PortChoice *choice, bool all, Buffer *ports, cfa_error *error)
{
    const PortSettings *settings = choice->settings;
    size_t serial_count = string_list_count(&settings->serials);
    bool has_port_option = string_list_count(&settings->ports) > 0;
    if ((all || !has_port_option || serial_count > 0) && !usb_modules_find(&choice->usb, error))
        return false;

    for (size_t i = 0; (has_port_option || !all) && port_named_at(settings, i); i++)
        add_port(&choice->candidates, port_named_at(settings, i));
    bool searches_usb =
        all || choice->candidates.size == 0 || (serial_count > 0 && !has_port_option);
    if (searches_usb)
        for (size_t i = 0; usb_module_at(&choice->usb, i); i++)
            add_port(&choice->candidates, usb_module_at(&choice->usb, i)->port.text);

    for (size_t i = 0; i < serial_count; i++)
        if (!add_by_serial(choice, string_list_at(&settings->serials, i), ports, error))
            return false;
    if (serial_count > 0)
        return true;
    if (choice->candidates.size == 0 && *choice->usb.unusable)
        return fail(error, CFA_ERROR_PORT, "%s", choice->usb.unusable);
    if (all && *choice->usb.unusable)
        observer_warn(&choice->observer, "%s", choice->usb.unusable);
    if (choice->candidates.size == 0)
        return fail(error, CFA_ERROR_PORT,
                    "there is no Crystalfontz module on USB; plug one in, or give --port DEVICE, "
                    "or --port sim:FOLDER for a virtual one");
    buffer_add(ports, choice->candidates.data, choice->candidates.size);
    return all || !searches_usb || check_unambiguous(ports, error);
}

bool ports_choose(const PortSettings *settings, bool all, Observer observer, Buffer *ports,
                  cfa_error *error)
{
    PortChoice choice = {.settings = settings, .observer = observer};
    bool ok = choose(&choice, all, ports, error) && buffer_check(ports, error);
    array_free(&choice.usb.found);
    buffer_free(&choice.candidates);
    return ok;
}

cfa_module *port_open_chosen(const PortSettings *settings, Observer observer, cfa_error *error)
{
    if (string_list_count(&settings->ports) > 1 || string_list_count(&settings->serials) > 1) {
        error_set(error, STATUS_USAGE,
                  "only cfa deploy and cfa verify work on several modules at once");
        return NULL;
    }
    Buffer ports = {0};
    cfa_module *module = NULL;
    if (ports_choose(settings, false, observer, &ports, error))
        module = port_open(settings, buffer_text(&ports), observer, error);
    buffer_free(&ports);
    return module;
}
