#include "tools/doctor/doctor.h"

#include "tools/cli/common.h"

#include <string.h>

typedef struct {
    bool json;
    PortSettings port;
} Settings;

static size_t count_status(const json_t *checks, const char *status)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(checks); i++)
        if (strcmp(json_text_of(json_array_get(checks, i), "status"), status) == 0)
            count++;
    return count;
}

static void print_report(const cfa_module *module, const json_t *checks)
{
    const cfa_info *info = module ? cfa_get_info(module) : NULL;
    if (info)
        console_print("cfa %s doctor: %s, serial %s, on %s (%s)", cfa_version(), info->version,
                      *info->serial ? info->serial : "unknown", info->port,
                      format_link(info->baud).text);
    else
        console_print("cfa %s doctor: no module", cfa_version());
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        console_print("  %-9s %-17s %s", json_text_of(check, "status"), json_text_of(check, "name"),
                      json_text_of(check, "found"));
        if (*json_text_of(check, "fix"))
            console_print("%30sexpected: %s; fix: %s", "", json_text_of(check, "expected"),
                          json_text_of(check, "fix"));
    }
    console_print("%zu as assumed, %zu different, %zu failed, %zu skipped",
                  count_status(checks, "ok"), count_status(checks, "differs"),
                  count_status(checks, "failed"), count_status(checks, "skipped"));
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    (void)arguments;
    settings->port.quiet = true; /* probing the unknown is the whole point */
    cfa_module *module = connect_one(&settings->port, error);
    json_t *checks = json_array();
    bool ok = module && doctor_run_checks(module, checks, error);
    if (!module)
        json_array_append_new(checks,
                              doctor_incomplete_check("connection", "failed", error->message));
    bool as_assumed = count_status(checks, "differs") + count_status(checks, "failed") == 0;
    if (settings->json)
        console_json(json_pack("{ss so? sb sO}", "cfa", cfa_version(), "module",
                               module ? module_facts(module) : NULL, "as_assumed", as_assumed,
                               "checks", checks));
    else
        print_report(module, checks);
    json_decref(checks);
    cfa_close(module);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&drawing_port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command doctor_command = {
    "doctor",
    "[--json]",
    "Measure a module against cfa's assumptions",
    "Some of the CFA835's behaviour is undocumented. This tries each case, names the option that "
    "makes up for any difference, "
    "and prints a report to paste into a bug. It clears the screen, and removes the files that it "
    "puts on the card.",
    groups,
    sizeof(Settings),
    0,
    0,
    run,
};
