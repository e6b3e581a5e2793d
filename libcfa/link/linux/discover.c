#include "libcfa/link/discover.h"

#include "formats/protocol/model.h"
#include "formats/support/utf8.h"
#include "formats/system/file.h"
#include "libcfa/link/linux/sysfs.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *dev;
    PortVisitor *found;
    void *user;
    bool has_seen_unusable;
} Discovery;

static const UsbId *find_id(const char *vendor, const char *product)
{
    return usb_id_find((unsigned)strtoul(vendor, NULL, 16), (unsigned)strtoul(product, NULL, 16));
}

/* Climbs from a tty's device to the USB device that it is part of. */
static const UsbId *find_usb_parent(char *folder)
{
    char vendor[ATTRIBUTE_MAX], product[ATTRIBUTE_MAX];
    for (char *slash; (slash = strrchr(folder, '/')) != NULL; *slash = '\0')
        if (read_attribute(folder, "idVendor", vendor) &&
            read_attribute(folder, "idProduct", product))
            return find_id(vendor, product);
    return NULL;
}

static bool visit_tty(void *context, const char *name, const char *tty, cfa_error *error)
{
    Discovery *discovery = context;
    char path[PATH_MAX], folder[PATH_MAX], serial[ATTRIBUTE_MAX];
    (void)error;
    snprintf(path, sizeof path, "%s/device", tty);
    const UsbId *usb_id = realpath(path, folder) ? find_usb_parent(folder) : NULL;
    if (usb_id) {
        read_attribute(folder, "serial", serial);
        snprintf(path, sizeof path, "%s/%s", discovery->dev, name);
        discovery->found(discovery->user, path, usb_id, serial);
        discovery->has_seen_unusable |= usb_id->why_unusable != NULL;
    }
    return true;
}

/* A module in its bootloader may have no serial port. An interface's name has a colon. */
static bool visit_usb_device(void *context, const char *name, const char *device, cfa_error *error)
{
    const Discovery *discovery = context;
    char vendor[ATTRIBUTE_MAX], product[ATTRIBUTE_MAX], place[PATH_MAX];
    (void)error;
    if (strchr(name, ':') || !read_attribute(device, "idVendor", vendor) ||
        !read_attribute(device, "idProduct", product))
        return true;
    const UsbId *usb_id = find_id(vendor, product);
    snprintf(place, sizeof place, "USB device %s", name);
    if (usb_id && usb_id->why_unusable)
        discovery->found(discovery->user, place, usb_id, "");
    return true;
}

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error)
{
    Discovery discovery = {.dev = tree.dev, .found = found, .user = user};
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/class/tty", tree.sysfs);
    if (path_is_folder(folder) && !folder_visit(folder, visit_tty, &discovery, error))
        return false;
    cfa_error ignored;
    snprintf(folder, sizeof folder, "%s/bus/usb/devices", tree.sysfs);
    if (!discovery.has_seen_unusable)
        folder_visit(folder, visit_usb_device, &discovery, &ignored);
    return true;
}
