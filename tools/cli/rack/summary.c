#include "tools/cli/rack/summary.h"

#include "tools/base/units.h"
#include "tools/cli/console.h"
#include "tools/cli/rack/station.h"

#include <string.h>

#define ROW_START "%-*s  %-18s "

size_t summary_count_failures(const json_t *records)
{
    size_t failed = 0;
    for (size_t i = 0; i < json_array_size(records); i++)
        if (!json_flag_of(json_array_get(records, i), "ok"))
            failed++;
    return failed;
}

static const char *verdict_of(const json_t *record, bool is_dry)
{
    if (!json_flag_of(record, "ok"))
        return "FAILED";
    if (is_dry)
        return "dry run";
    return json_flag_of(record, "splash_stored") ? "ok, splash stored" : "ok";
}

static void say_row(const Shipment *shipment, const json_t *record, int port_width)
{
    bool is_dry = shipment->flags & CFA_DEPLOY_DRY_RUN;
    int first = record_count_written(record);
    int second = record_count_unchanged(record);
    int third = record_count(record, CFA_FILE_PRUNED);
    if (shipment->only_verifies) {
        first = record_count(record, CFA_FILE_CHECKED);
        second = record_count(record, CFA_FILE_DIFFERS);
        third = record_count(record, CFA_FILE_MISSING);
    }
    console_say(ROW_START "%8d %10d %7d %9s  %s", port_width, json_text_of(record, "port"),
                json_text_of(record, "serial"), first, second, third,
                say_seconds(json_number_of(record, is_dry ? "estimated_seconds" : "seconds")).text,
                verdict_of(record, is_dry));
}

void summary_say_table(const Shipment *shipment, const json_t *records)
{
    const char *headings = " WRITTEN  UNCHANGED  PRUNED      TIME";
    if (shipment->only_verifies)
        headings = "   EQUAL  DIFFERENT MISSING      TIME";
    else if (shipment->flags & CFA_DEPLOY_DRY_RUN)
        headings = "TO WRITE  UNCHANGED  PRUNED  ESTIMATE";

    int port_width = (int)strlen("PORT");
    for (size_t i = 0; i < json_array_size(records); i++)
        port_width =
            MAX_OF(port_width, (int)strlen(json_text_of(json_array_get(records, i), "port")));
    console_say(ROW_START "%s  RESULT", port_width, "PORT", "SERIAL", headings);
    for (size_t i = 0; i < json_array_size(records); i++)
        say_row(shipment, json_array_get(records, i), port_width);
}

void summary_say_json(const Shipment *shipment, json_t *records)
{
    console_json(json_pack("{ss sb sb sO}", "cfa", cfa_version(), "ok",
                           summary_count_failures(records) == 0, "dry_run",
                           (shipment->flags & CFA_DEPLOY_DRY_RUN) != 0, "modules", records));
}

bool summary_check(const json_t *records, cfa_error *error)
{
    size_t failed = summary_count_failures(records), count = json_array_size(records);
    return failed == 0 || fail(error, CFA_ERROR_MODULE, "%zu of %zu module%s failed", failed, count,
                               plural(count));
}
