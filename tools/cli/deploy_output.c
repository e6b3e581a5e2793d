#include "tools/cli/deploy_output.h"

#include "formats/support/utf8.h"
#include "tools/base/units.h"
#include "tools/cli/console.h"
#include "tools/deploy/job.h"
#include "tools/system/files.h"

#include <string.h>

#define ROW_START "%-*s  %-18s "

ConsolePrinter *summary_printer(const DeployPlan *plan)
{
    return rack_prints_json(plan->rack) ? console_print_message : console_print;
}

static const char *verdict_of(const json_t *record, bool is_dry)
{
    if (!json_flag_of(record, "ok"))
        return "FAILED";
    if (is_dry)
        return "dry run";
    return json_flag_of(record, "splash_stored") ? "ok, splash stored" : "ok";
}

static void print_row(const DeployPlan *plan, const json_t *record, int port_width)
{
    ConsolePrinter *say = summary_printer(plan);
    bool is_dry = plan->flags & CFA_DEPLOY_DRY_RUN;
    int first = record_count_written(record);
    int second = record_count_unchanged(record);
    int third = record_count(record, CFA_FILE_PRUNED);
    if (plan->only_verifies) {
        first = record_count(record, CFA_FILE_CHECKED);
        second = record_count(record, CFA_FILE_DIFFERS);
        third = record_count(record, CFA_FILE_MISSING);
    }
    say(ROW_START "%8d %10d %7d %9s  %s", port_width, json_text_of(record, "port"),
        json_text_of(record, "serial"), first, second, third,
        format_seconds(json_number_of(record, is_dry ? "estimated_seconds" : "seconds")).text,
        verdict_of(record, is_dry));
}

void summary_say_table(const DeployPlan *plan, const json_t *records)
{
    ConsolePrinter *say = summary_printer(plan);
    const char *headings = " WRITTEN  UNCHANGED  PRUNED      TIME";
    if (plan->only_verifies)
        headings = "   EQUAL  DIFFERENT MISSING      TIME";
    else if (plan->flags & CFA_DEPLOY_DRY_RUN)
        headings = "TO WRITE  UNCHANGED  PRUNED  ESTIMATE";

    int port_width = (int)strlen("PORT");
    for (size_t i = 0; i < json_array_size(records); i++)
        port_width =
            MAX_OF(port_width, (int)strlen(json_text_of(json_array_get(records, i), "port")));
    say(ROW_START "%s  RESULT", port_width, "PORT", "SERIAL", headings);
    for (size_t i = 0; i < json_array_size(records); i++)
        print_row(plan, json_array_get(records, i), port_width);
}

bool summary_start(Summary *summary, const DeployPlan *plan, cfa_error *error)
{
    *summary = (Summary){.plan = plan};
    if (!plan->rack->json)
        return true;
    summary->json_records = disk_temporary_file();
    return summary->json_records || fail_errno(error, "cannot make a temporary file");
}

void summary_add(Summary *summary, const json_t *record)
{
    summary->count++;
    if (!json_flag_of(record, "ok"))
        summary->failed++;
    if (!summary->json_records)
        return;
    Buffer text = {0};
    json_append(record, true, &text);
    const char *separator = summary->count > 1 ? ",\n" : "\n";
    for (const char *line = buffer_text(&text); *line; separator = "\n") {
        size_t length = strcspn(line, "\n");
        fprintf(summary->json_records, "%s    %.*s", separator, (int)length, line);
        line = text_after_separator(line, length);
    }
    buffer_free(&text);
}

static bool print_json(const Summary *summary, cfa_error *error)
{
    if (fflush(summary->json_records) != 0 || ferror(summary->json_records))
        return fail_errno(error, "cannot keep the records in a temporary file");
    console_status("");
    printf("{\n  \"cfa\": \"%s\",\n  \"ok\": %s,\n  \"dry_run\": %s,\n  \"modules\": [",
           cfa_version(), summary->failed == 0 ? "true" : "false",
           summary->plan->flags & CFA_DEPLOY_DRY_RUN ? "true" : "false");
    rewind(summary->json_records);
    char chunk[16384];
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, summary->json_records)) > 0;)
        fwrite(chunk, 1, got, stdout);
    printf("%s]\n}\n", summary->count > 0 ? "\n  " : "");
    return true;
}

bool summary_finish(Summary *summary, cfa_error *error)
{
    bool ok = !summary->json_records || print_json(summary, error);
    if (summary->json_records)
        fclose(summary->json_records);
    if (ok && summary->failed > 0)
        return fail(error, CFA_ERROR_MODULE, "%zu of %zu module%s failed", summary->failed,
                    summary->count, plural(summary->count));
    return ok;
}
