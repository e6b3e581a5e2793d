#include "tools/ports/module_facts.h"

#include "libcfa/module/exchange.h"
#include <string.h>

ModuleFacts module_facts_of(const cfa_module *module)
{
    const cfa_info *info = cfa_get_info(module);
    ModuleFacts facts = {.port = path_format("%s", info->port),
                         .baud = info->baud,
                         .columns = info->columns,
                         .rows = info->rows,
                         .width = info->width,
                         .height = info->height,
                         .shades = info->shades};
    snprintf(facts.model, FACT_BYTES, "%s", info->model);
    snprintf(facts.version, FACT_BYTES, "%s", info->version);
    snprintf(facts.hardware, FACT_BYTES, "%s", info->hardware);
    snprintf(facts.firmware, FACT_BYTES, "%s", info->firmware);
    snprintf(facts.serial, FACT_BYTES, "%s", info->serial);
    return facts;
}

json_t *module_facts_to_json(const ModuleFacts *facts)
{
    return json_pack("{so ss ss ss ss ss si si si si si si}", "port", json_safe(facts->port.text),
                     "model", facts->model, "version", facts->version, "hardware", facts->hardware,
                     "firmware", facts->firmware, "serial", facts->serial, "baud", (int)facts->baud,
                     "columns", facts->columns, "rows", facts->rows, "width", facts->width,
                     "height", facts->height, "shades", facts->shades);
}

json_t *module_to_json(const cfa_module *module)
{
    ModuleFacts facts = module_facts_of(module);
    return module_facts_to_json(&facts);
}

json_t *release_to_json(const cfa_release *release)
{
    if (!*release->version)
        return json_null();
    return json_pack("{so so ss sb}", "name", json_safe(release->name), "version",
                     json_safe(release->version), "digest", release->digest, "complete",
                     release->complete);
}

Text release_describe(const cfa_release *release)
{
    if (!*release->version)
        return text_format("none");
    return text_format("%s %s, %s", release->name, release->version,
                       release->complete ? "complete" : "INCOMPLETE; deploy it again");
}

bool module_read_release(cfa_module *module, cfa_release *release, cfa_error *error)
{
    *release = (cfa_release){.size = sizeof *release};
    if (cfa_read_release(module, release, error))
        return true;
    if (!module_is_reachable(error) || error->status == CFA_ERROR_CANCELLED)
        return false;
    module_notice(module, "cannot tell which release the card holds: %s",
                  error->message + strlen(module->port) + strlen(": "));
    return true;
}
