/* Deploying to many modules at once, a thread each, with their progress on show. */
#ifndef CLI_RACK_H
#define CLI_RACK_H

#include "tools/cli/connection.h"

typedef struct {
    const PortSettings *port;
    const cfa_bundle *bundle; /* or NULL */
    Span splash;              /* or empty */
    unsigned flags;
} Shipment;

/* Returns a record for each of the ports, as docs/scripting.md describes them. */
json_t *rack_deploy(const Shipment *shipment, const json_t *ports, cfa_error *error);

#endif
