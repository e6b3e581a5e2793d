#include "tools/ports/module_search.h"

#include "libcfa/link/serial.h"

#include <string.h>

/* A module on USB, from when it appears until it is unplugged. */
typedef struct {
    Path port;
    char usb_serial[USB_TEXT_BYTES];
    uint64_t node;
    bool is_neighbour; /* it was there before ours went away, so it is no replacement */
    bool was_asked;
} UsbPort;

static size_t port_count(const Buffer *ports)
{
    return ports->size / sizeof(UsbPort);
}

static UsbPort *port_at(const Buffer *ports, size_t position)
{
    return (UsbPort *)(void *)ports->data + position;
}

static UsbPort *find_port(const Buffer *ports, const char *name)
{
    for (size_t i = 0; i < port_count(ports); i++)
        if (serial_is_same(port_at(ports, i)->port.text, name))
            return port_at(ports, i);
    return NULL;
}

/* Keeps what is known of each module that has stayed plugged in, and forgets the others. */
static void update_usb_ports(ModuleSearch *search)
{
    cfa_error ignored;
    UsbModules usb = {0};
    usb_modules_find(&usb, &ignored);
    Buffer ports = {0};
    const UsbModule *module;
    for (size_t i = 0; (module = usb_module_at(&usb, i)) != NULL; i++) {
        UsbPort now = {.port = module->port};
        snprintf(now.usb_serial, sizeof now.usb_serial, "%s", module->usb_serial);
        now.node = disk_device_identity(now.port.text);
        const UsbPort *known = find_port(&search->usb_ports, now.port.text);
        bool has_stayed =
            known && known->node == now.node && strcmp(known->usb_serial, now.usb_serial) == 0;
        if (now.node != 0)
            buffer_add(&ports, has_stayed ? known : &now, sizeof now);
    }
    array_free(&usb.found);
    buffer_free(&search->usb_ports);
    search->usb_ports = ports;
}

void module_search_remember(ModuleSearch *search, const cfa_module *module)
{
    const cfa_info *info = cfa_get_info(module);
    update_usb_ports(search);
    const UsbPort *own = find_port(&search->usb_ports, info->port);
    snprintf(search->serial, sizeof search->serial, "%s", info->serial);
    snprintf(search->usb_serial, sizeof search->usb_serial, "%s", own ? own->usb_serial : "");
    search->port = path_format("%s", info->port);
    search->model = model_by_version(info->model);
}

void module_search_begin(ModuleSearch *search)
{
    update_usb_ports(search);
    for (size_t i = 0; i < port_count(&search->usb_ports); i++) {
        UsbPort *usb = port_at(&search->usb_ports, i);
        usb->is_neighbour = !serial_is_same(usb->port.text, search->port.text);
    }
}

static bool has_our_usb_serial(const ModuleSearch *search, const UsbPort *usb)
{
    return usb && *search->usb_serial && strcmp(usb->usb_serial, search->usb_serial) == 0;
}

static bool can_replace(const Model *model, const cfa_info *other)
{
    if (!model)
        return true;
    return other->columns == model->columns && other->rows == model->rows &&
           (other->width > 0 || !(model->abilities & CAN_GRAPHICS));
}

/* `usb` is NULL for a port that is not on USB. With `takes_any`, another module will do. */
static cfa_module *try_port(ModuleSearch *search, const char *port, UsbPort *usb, bool takes_any)
{
    if (usb && usb->was_asked)
        return NULL;
    cfa_error error;
    cfa_module *module = port_open(search->settings, port, search->observer, &error);
    if (!module) {
        /* A port that is busy, or not ready, has been sent nothing. Our own may be restarting. */
        bool is_our_port =
            has_our_usb_serial(search, usb) || serial_is_same(port, search->port.text);
        if (usb && !is_our_port && error.status != CFA_ERROR_PORT)
            usb->was_asked = true;
        return NULL;
    }
    const cfa_info *info = cfa_get_info(module);
    bool is_ours = has_our_usb_serial(search, usb) ||
                   (*search->serial && strcmp(info->serial, search->serial) == 0);
    if (is_ours || (takes_any && can_replace(search->model, info)))
        return module;
    cfa_close(module);
    if (usb)
        usb->was_asked = true;
    return NULL;
}

static bool could_be_ours(const ModuleSearch *search, const UsbPort *usb)
{
    if (*search->usb_serial && *usb->usb_serial)
        return has_our_usb_serial(search, usb);
    return *search->serial != '\0';
}

/* The ports that the options would choose, where a replacement may be plugged in. */
static bool is_chosen_by_options(const ModuleSearch *search, const UsbPort *usb)
{
    const char *named = port_named_at(search->settings, 0);
    if (string_list_count(&search->settings->serials) > 0)
        return false;
    if (named)
        return serial_is_same(named, usb->port.text);
    return port_count(&search->usb_ports) == 1 && !usb->is_neighbour;
}

/* Before any module has been found, --serial may be the module's own number or the one on USB. */
static void look_for_given_serial(ModuleSearch *search)
{
    const char *given = string_list_at(&search->settings->serials, 0);
    snprintf(search->serial, sizeof search->serial, "%s", given);
    for (size_t i = 0; i < port_count(&search->usb_ports); i++)
        if (strcmp(port_at(&search->usb_ports, i)->usb_serial, given) == 0)
            snprintf(search->usb_serial, sizeof search->usb_serial, "%s", given);
}

cfa_module *module_search_try(ModuleSearch *search)
{
    cfa_module *module = NULL;
    update_usb_ports(search);
    if (!*search->port.text && string_list_count(&search->settings->serials) > 0)
        look_for_given_serial(search);
    for (size_t i = 0; !module && i < port_count(&search->usb_ports); i++) {
        UsbPort *usb = port_at(&search->usb_ports, i);
        if (could_be_ours(search, usb) && !is_chosen_by_options(search, usb))
            module = try_port(search, usb->port.text, usb, false);
    }
    for (size_t i = 0; !module && i < port_count(&search->usb_ports); i++) {
        UsbPort *usb = port_at(&search->usb_ports, i);
        if (is_chosen_by_options(search, usb))
            module = try_port(search, usb->port.text, usb, true);
    }
    const char *named = port_named_at(search->settings, 0);
    if (!module && named && !find_port(&search->usb_ports, named))
        module = try_port(search, named, NULL, string_list_count(&search->settings->serials) == 0);
    return module;
}

void module_search_free(ModuleSearch *search)
{
    buffer_free(&search->usb_ports);
}
