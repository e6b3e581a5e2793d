/* A copy of a module's cfa_info, which stays valid after the module is closed. */
#ifndef PORTS_MODULE_FACTS_H
#define PORTS_MODULE_FACTS_H

#include "tools/base/json.h"
#include "tools/base/path.h"
#include "tools/base/text.h"

#include <cfa/cfa.h>

enum { FACT_BYTES = 64 };

typedef struct {
    Path port;
    char model[FACT_BYTES], version[FACT_BYTES], hardware[FACT_BYTES], firmware[FACT_BYTES],
        serial[FACT_BYTES];
    unsigned baud;
    int columns, rows, width, height, shades;
} ModuleFacts;

ModuleFacts module_facts_of(const cfa_module *module);

/* A new object, as cfa info --json prints it. */
json_t *module_facts_to_json(const ModuleFacts *facts);
json_t *module_to_json(const cfa_module *module);

/* Gives JSON's null if there is no release. */
json_t *release_to_json(const cfa_release *release);
/* Such as "Pump 1.4, complete", or "none". */
Text release_describe(const cfa_release *release);

/* A record that cannot be read counts as no release, with a warning. Losing the module is an error.
 */
bool module_read_release(cfa_module *module, cfa_release *release, cfa_error *error);

#endif
