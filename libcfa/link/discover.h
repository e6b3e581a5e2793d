/* Finding modules on USB by their IDs, without opening anything. */
#ifndef LINK_DISCOVER_H
#define LINK_DISCOVER_H

#include <cfa/cfa.h>

#include "libcfa/link/serial.h"

typedef void PortVisitor(void *user, const cfa_port *port);

bool discover(PortTree tree, PortVisitor *found, void *user, cfa_error *error);

#endif
