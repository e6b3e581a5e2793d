#include "libcfa/link/discover.h"

#include "formats/protocol/model.h"
#include "formats/support/utf8.h"
#include "formats/system/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { ATTRIBUTE_MAX = 128 };

static bool read_attribute(const char *folder, const char *name, char value[ATTRIBUTE_MAX])
{
    char path[PATH_MAX + 16];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file || !fgets(value, ATTRIBUTE_MAX, file))
        value[0] = '\0';
    if (file)
        fclose(file);
    value[strcspn(value, "\n")] = '\0';
    utf8_make_safe(value);
    return value[0] != '\0';
}

/* Climbs from a tty's device to the USB device that it is part of. */
static const Model *find_usb_parent(char *folder)
{
    char vendor[ATTRIBUTE_MAX], product[ATTRIBUTE_MAX];
    for (char *slash; (slash = strrchr(folder, '/')) != NULL; *slash = '\0')
        if (read_attribute(folder, "idVendor", vendor) &&
            read_attribute(folder, "idProduct", product))
            return model_by_usb_id((unsigned)strtoul(vendor, NULL, 16),
                                   (unsigned)strtoul(product, NULL, 16));
    return NULL;
}

static bool visit_tty(void *context, const char *name, const char *tty, cfa_error *error)
{
    const Discovery *discovery = context;
    char path[PATH_MAX], folder[PATH_MAX], serial[ATTRIBUTE_MAX];
    (void)error;
    snprintf(path, sizeof path, "%s/device", tty);
    const Model *model = realpath(path, folder) ? find_usb_parent(folder) : NULL;
    if (model) {
        read_attribute(folder, "serial", serial);
        snprintf(path, sizeof path, "%s/%s", discovery->dev, name);
        discovery->found(discovery->user, &(cfa_port){path, model->name, serial});
    }
    return true;
}

bool discover(const Discovery *discovery, cfa_error *error)
{
    Discovery context = *discovery;
    char ttys[PATH_MAX];
    snprintf(ttys, sizeof ttys, "%s/class/tty", discovery->sysfs);
    return !path_is_folder(ttys) || folder_visit(ttys, visit_tty, &context, error);
}

bool cfa_list(void (*found)(void *user, const cfa_port *port), void *user, cfa_error *error)
{
    return discover(&(Discovery){"/sys", "/dev", found, user}, error);
}
