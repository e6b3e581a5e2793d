#include "tools/doctor/doctor.h"

#include "formats/support/utf8.h"
#include "tools/cli/common.h"

#include <string.h>

typedef struct {
    bool json;
    PortSettings port;
} Settings;

static void print_report(const cfa_module *module, const DoctorReport *report)
{
    Buffer text = {0};
    doctor_format(module, report, &text);
    for (const char *line = buffer_text(&text); *line;
         line = text_after_separator(line, strcspn(line, "\n")))
        console_print("%.*s", (int)strcspn(line, "\n"), line);
    buffer_free(&text);
}

static bool run(void *context, const StringList *arguments, cfa_error *error)
{
    Settings *settings = context;
    (void)arguments;
    settings->port.quiet = true; /* the checks provoke the simulator's warnings on purpose */
    cfa_module *module = connect_one(&settings->port, error);
    DoctorReport report = {0};
    bool ok = module && doctor_run_checks(module, &report, error);
    if (!module)
        doctor_report_add(&report, "connection", CHECK_FAILED, NULL, error->message, NULL);

    bool as_assumed =
        doctor_report_count(&report, CHECK_DIFFERS) + doctor_report_count(&report, CHECK_FAILED) ==
        0;
    if (settings->json)
        console_json(json_pack("{ss so? sb so}", "cfa", cfa_version(), "module",
                               module ? module_to_json(module) : NULL, "as_assumed", as_assumed,
                               "checks", doctor_report_to_json(&report)));
    else
        print_report(module, &report);
    array_free(&report.results);
    cfa_close(module);
    return ok;
}

static const OptionGroup groups[] = {{&json_option_table, offsetof(Settings, json)},
                                     {&drawing_port_option_table, offsetof(Settings, port)},
                                     {0}};

const Command doctor_command = {
    .name = "doctor",
    .usage = "[--json]",
    .summary = "Test a module, and suggest options where it behaves unexpectedly",
    .details =
        "Some of the CFA835's behaviour is undocumented. This tries each case, names the option to "
        "use where the module differs from what cfa expects, and prints a report to paste into a "
        "bug. It clears the screen, and removes the files that it puts on the card.",
    .options = groups,
    .settings_size = sizeof(Settings),
    .run = run,
};
