/* Finding modules on USB through Linux's sysfs. */
#ifndef LINK_DISCOVER_H
#define LINK_DISCOVER_H

#include <cfa/cfa.h>

typedef struct {
    const char *sysfs, *dev; /* usually /sys and /dev */
    void (*found)(void *user, const cfa_port *port);
    void *user;
} Discovery;

bool discover(const Discovery *discovery, cfa_error *error);

#endif
