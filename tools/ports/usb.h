/* The Crystalfontz modules on USB. $CFA_SYSFS and $CFA_DEV can say where to look for them. */
#ifndef PORTS_USB_H
#define PORTS_USB_H

#include "tools/base/array.h"
#include "tools/base/path.h"

#include <cfa/cfa.h>

enum { USB_TEXT_BYTES = 256 };

typedef struct {
    Path port;
    char model[USB_TEXT_BYTES], usb_serial[USB_TEXT_BYTES];
} UsbModule;

/* Starts zeroed. The caller frees `found`. */
typedef struct {
    ARRAY_OF(UsbModule) found;
    char unusable[900]; /* a message about the devices that cfa cannot use, or empty */
} UsbModules;

/* Opens no port. */
bool usb_modules_find(UsbModules *modules, cfa_error *error);

/* NULL after the last. */
static inline const UsbModule *usb_module_at(const UsbModules *modules, size_t position)
{
    return array_at(&modules->found, position);
}

/* Like cfa_open(), but it looks for the port's description where usb_modules_find() does. */
cfa_module *usb_open_device(const char *port, const cfa_options *options, cfa_error *error);

#endif
