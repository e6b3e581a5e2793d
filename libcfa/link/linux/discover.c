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
} Discovery;

/* Climbs from a tty's device to the USB device that it is part of. */
static const UsbId *find_usb_parent(char *folder)
{
    char vendor[ATTRIBUTE_MAX], product[ATTRIBUTE_MAX];
    for (char *slash; (slash = strrchr(folder, '/')) != NULL; *slash = '\0')
        if (read_attribute(folder, "idVendor", vendor) &&
            read_attribute(folder, "idProduct", product))
            return usb_id_find((unsigned)strtoul(vendor, NULL, 16),
                               (unsigned)strtoul(product, NULL, 16));
    return NULL;
}

static bool visit_tty(void *context, const char *name, const char *tty, cfa_error *error)
{
    const Discovery *discovery = context;
    char path[PATH_MAX], folder[PATH_MAX], serial[ATTRIBUTE_MAX];
    (void)error;
    snprintf(path, sizeof path, "%s/device", tty);
    const UsbId *usb_id = realpath(path, folder) ? find_usb_parent(folder) : NULL;
    if (usb_id) {
        read_attribute(folder, "serial", serial);
        snprintf(path, sizeof path, "%s/%s", discovery->dev, name);
        discovery->found(discovery->user, &(cfa_port){path, usb_id->model_name, serial});
    }
    return true;
}

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error)
{
    char ttys[PATH_MAX];
    snprintf(ttys, sizeof ttys, "%s/class/tty", tree.sysfs);
    if (!path_is_folder(ttys))
        return true;
    return folder_visit(ttys, visit_tty, &(Discovery){tree.dev, found, user}, error);
}
