/* The system's serial ports, as links. */
#ifndef LINK_SERIAL_H
#define LINK_SERIAL_H

#include "formats/support/bytes.h"
#include "formats/system/clock.h"

#include <cfa/cfa.h>

/* Where the system describes its ports. Only Linux has such places: /sys and /dev. */
typedef struct {
    const char *sysfs, *dev;
} PortTree;

#define SYSTEM_PORT_TREE ((PortTree){"/sys", "/dev"})

/* Takes the port for this program alone, and fills in `link`, all but its is_usb. */
bool serial_open(const char *path, PortTree tree, cfa_link *link, cfa_error *error);

/* Whether two names lead to one port. */
bool serial_is_same(const char *a, const char *b);

#endif
