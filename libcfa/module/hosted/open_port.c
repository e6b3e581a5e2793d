#include "libcfa/module/hosted/open_port.h"

#include "formats/protocol/model.h"
#include "libcfa/link/discover.h"
#include "libcfa/link/tcp.h"
#include "libcfa/module/module.h"

#include <string.h>

typedef struct {
    const char *port;
    const UsbId *usb_id; /* NULL unless the port is that of a Crystalfontz device on USB */
} UsbSearch;

static void note_if_same_port(void *context, const char *path, const UsbId *usb_id,
                              const char *serial)
{
    UsbSearch *search = context;
    (void)serial;
    if (serial_is_same(path, search->port))
        search->usb_id = usb_id;
}

/*
 * Programs such as LCDd take no lock, and two users garble each other's packets. A script that
 * holds the port open while it runs this program is probably only waiting, so that gets a notice,
 * as does a program that is suspended.
 */
static bool check_no_other_user(const char *port, const cfa_options *given, cfa_error *error)
{
    PortUser user;
    if (!discover_other_user(port, &user))
        return true;
    error_set(error, CFA_ERROR_PORT,
              "the port is busy: %s (process %ld) has it open; stop that program", user.name,
              user.id);
    cfa_options options;
    read_sized_struct(&options, sizeof options, given);
    if (user.is_waiting && options.notice)
        options.notice(options.user, error->message);
    return user.is_waiting;
}

static bool open_serial_port(const char *port, PortTree tree, const cfa_options *options,
                             cfa_link *link, cfa_error *error)
{
    cfa_error ignored;
    UsbSearch search = {.port = port};
    discover(tree, note_if_same_port, &search, &ignored);
    if (search.usb_id && search.usb_id->why_unusable)
        return fail(error, CFA_ERROR_UNSUPPORTED, "this is %s", search.usb_id->why_unusable);
    if (!check_no_other_user(port, options, error) || !serial_open(port, tree, link, error))
        return false;
    link->is_usb = search.usb_id && search.usb_id->ignores_baud;
    return true;
}

cfa_module *module_open_port(const char *port, PortTree tree, const cfa_options *options,
                             cfa_error *error)
{
    cfa_link link;
    if (port_is_tcp(port) ? tcp_open(port, &link, error)
                          : open_serial_port(port, tree, options, &link, error))
        return cfa_open_link(&link, port, options, error);
    error_prefix(error, "%s", port);
    return NULL;
}

cfa_module *cfa_open(const char *port, const cfa_options *options, cfa_error *error)
{
    if (strncmp(port, "sim:", strlen("sim:")) == 0) {
        error_set(error, CFA_ERROR_PORT,
                  "%s: sim: ports work only in the cfa command; run cfa sim --pty lcd, and open "
                  "the port lcd",
                  port);
        return NULL;
    }
    return module_open_port(port, SYSTEM_PORT_TREE, options, error);
}

typedef struct {
    void (*found)(void *user, const cfa_port *port);
    void *user;
} PortListener;

static void pass_on_if_usable(void *context, const char *path, const UsbId *usb_id,
                              const char *serial)
{
    const PortListener *listener = context;
    if (!usb_id->why_unusable)
        listener->found(listener->user, &(cfa_port){path, usb_id->model_name, serial});
}

bool cfa_list(void (*found)(void *user, const cfa_port *port), void *user, cfa_error *error)
{
    return discover(SYSTEM_PORT_TREE, pass_on_if_usable, &(PortListener){found, user}, error);
}
