/* What is to be on each module. */
#ifndef RACK_SHIPMENT_H
#define RACK_SHIPMENT_H

#include "tools/cli/connection.h"

typedef struct {
    const char *overlay, *log;
    bool all, json;
} RackSettings;

extern const OptionTable rack_option_table;

typedef struct {
    const PortSettings *port;
    const RackSettings *rack;
    cfa_bundle *common;     /* or NULL */
    const StringList *keep; /* or NULL */
    Span splash;            /* or empty */
    unsigned flags;
    bool only_verifies;
    FILE *log;
} Shipment;

/* Reads the folder, which may be NULL, and opens the log. Close it even on failure. */
bool shipment_open(Shipment *shipment, const char *folder, cfa_error *error);
void shipment_close(Shipment *shipment);

/* A new bundle: the module's overlay, over the common files. */
cfa_bundle *shipment_for_unit(const Shipment *shipment, const char *serial, cfa_error *error);

/* A new bundle. A build's folder stands for its card/. */
cfa_bundle *read_card_folder(const char *folder, cfa_error *error);

#endif
