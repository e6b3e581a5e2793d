/* Finding modules on USB by their IDs, and who uses a port, without opening any port. */
#ifndef LINK_DISCOVER_H
#define LINK_DISCOVER_H

#include <cfa/cfa.h>

#include "formats/protocol/model.h"
#include "libcfa/link/serial.h"

/* It also hears of Crystalfontz devices that cfa cannot use, whose `path` may be no port's. */
typedef void PortVisitor(void *user, const char *path, const UsbId *usb_id, const char *serial);

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error);

typedef struct {
    long id;
    char name[32];
    bool is_waiting; /* it is stopped, or it started this process, perhaps through others */
} PortUser;

/* Finds another process that has the port open without locking it, where the system shows that. */
bool discover_other_user(const char *path, PortUser *user);

#endif
