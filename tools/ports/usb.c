#include "tools/ports/usb.h"

#include "libcfa/link/discover.h"
#include "libcfa/module/hosted/open_port.h"

#include <stdlib.h>
#include <string.h>

static const char *environment_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

static PortTree port_tree(void)
{
    return (PortTree){environment_or("CFA_SYSFS", SYSTEM_PORT_TREE.sysfs),
                      environment_or("CFA_DEV", SYSTEM_PORT_TREE.dev)};
}

static void add_module(void *context, const char *path, const UsbId *usb_id, const char *serial)
{
    UsbModules *modules = context;
    if (usb_id->why_unusable) {
        size_t used = strlen(modules->unusable);
        snprintf(modules->unusable + used, sizeof modules->unusable - used, "%s%s is %s",
                 used > 0 ? ". " : "", path, usb_id->why_unusable);
        return;
    }
    UsbModule module = {.port = path_format("%s", path)};
    snprintf(module.model, sizeof module.model, "%s", usb_id->model_name);
    snprintf(module.usb_serial, sizeof module.usb_serial, "%s", serial);
    array_add(&modules->found, module);
}

bool usb_modules_find(UsbModules *modules, cfa_error *error)
{
    return discover(port_tree(), add_module, modules, error) && array_check(&modules->found, error);
}

cfa_module *usb_open_device(const char *port, const cfa_options *options, cfa_error *error)
{
    return module_open_port(port, port_tree(), options, error);
}
