/* The Crystalfontz modules on USB. $CFA_SYSFS and $CFA_DEV can say where to look for them. */
#ifndef COMPANION_USB_H
#define COMPANION_USB_H

#include "tools/base/path.h"

#include <cfa/cfa.h>

enum { USB_TEXT_BYTES = 256 };

typedef struct {
    Path port;
    char model[USB_TEXT_BYTES], usb_serial[USB_TEXT_BYTES];
} UsbModule;

/* Starts zeroed. The caller frees `items`. */
typedef struct {
    Buffer items;
} UsbModules;

/* Opens no port. */
bool usb_modules_find(UsbModules *modules, cfa_error *error);

/* NULL after the last. */
static inline const UsbModule *usb_module_at(const UsbModules *modules, size_t position)
{
    return position < modules->items.size / sizeof(UsbModule)
               ? (const UsbModule *)modules->items.data + position
               : NULL;
}

/* Like cfa_open(), but it looks for the port's description where usb_modules_find() does. */
cfa_module *usb_open_device(const char *port, const cfa_options *options, cfa_error *error);

#endif
