#include "tools/cli/deploying/run.h"

#include "tools/cli/common.h"
#include "tools/cli/deploying/summary.h"
#include "tools/deploy/production_line.h"
#include "tools/system/thread.h"

#include <stdlib.h>
#include <string.h>

enum { REDRAW_US = 100000 };

static const RackSettings defaults = {.all = false};
static const Option options[] = {
    {"all", OPT_FLAG, offsetof(RackSettings, all), NULL, "every Crystalfontz module on USB",
     NO_LIMITS},
    {"overlay", OPT_PATH, offsetof(RackSettings, overlay), "FOLDER",
     "add each module's own files, from a folder named for its serial number, as in "
     "'units/" SERIAL_MARK "'",
     NO_LIMITS},
    {"log", OPT_PATH, offsetof(RackSettings, log), "FILE",
     "append a line of JSON for each module as it ends; - is standard output", NO_LIMITS},
    {"json", OPT_FLAG, offsetof(RackSettings, json), NULL,
     "print a record of each module and each file", NO_LIMITS},
};
const OptionTable rack_option_table = OPTION_TABLE("Modules", options, defaults);

typedef struct {
    char activity[CARD_NAME_MAX + 1];
    uint64_t done, total;
} ModuleProgress;

typedef struct {
    const DeployPlan *plan;
    ConsolePrinter *print; /* prints text for people; to standard error if JSON is on stdout */
    bool prints_written_files;
    Lock *lock; /* protects the members below */
    Summary summary;
    Rack rack;
    ModuleProgress *bars; /* NULL unless they are shown */
    int64_t drawn_us;
} DeployView;

static void on_file_done(void *context, const char *port, const cfa_file_result *file)
{
    const DeployView *view = context;
    cfa_outcome outcome = file->outcome;
    bool is_dry_run = view->plan->flags & CFA_DEPLOY_DRY_RUN;
    if (outcome == CFA_FILE_MISSING || outcome == CFA_FILE_DIFFERS)
        console_print_message("%s: %s %s", port, file->name,
                              outcome == CFA_FILE_MISSING ? "is missing" : "differs");
    bool is_change =
        outcome == CFA_FILE_WRITTEN || outcome == CFA_FILE_RESUMED || outcome == CFA_FILE_PRUNED;
    if (!is_change || !(is_dry_run || view->prints_written_files))
        return;
    if (outcome == CFA_FILE_WRITTEN && file->written_bytes < file->size)
        console_print_message("%s: %s %spatched (%s of %s)", port, file->name,
                              is_dry_run ? "would be " : "", format_bytes(file->written_bytes).text,
                              format_bytes(file->size).text);
    else
        console_print_message("%s: %s %s%s (%s)", port, file->name, is_dry_run ? "would be " : "",
                              deploy_outcome_name(outcome), format_bytes(file->size).text);
}

static void draw_bars(DeployView *view)
{
    Buffer text = {0};
    for (size_t i = 0; i < view->rack.count; i++)
        progress_bar(string_list_at(&view->rack.ports, i), view->bars[i].activity,
                     view->bars[i].done, view->bars[i].total, &text);
    console_status(buffer_text(&text));
    buffer_free(&text);
    view->drawn_us = monotonic_us();
}

static void on_progress(void *context, size_t number, const char *activity, uint64_t done,
                        uint64_t total)
{
    DeployView *view = context;
    if (!view->bars)
        return;
    lock_take(view->lock);
    view->bars[number] = (ModuleProgress){.done = done, .total = total};
    snprintf(view->bars[number].activity, sizeof view->bars[number].activity, "%s", activity);
    if (monotonic_us() - view->drawn_us >= REDRAW_US || total == 1)
        draw_bars(view);
    lock_release(view->lock);
}

static void on_rack_module_done(void *view, size_t number, const DeployResult *result)
{
    on_progress(view, number, result->ok ? "done" : "FAILED", result->ok, 1);
}

static void print_rack_results(DeployView *view, const RackSettings *settings)
{
    console_status("");
    for (size_t i = 0; i < view->rack.count; i++) {
        if (!view->rack.results[i].ok)
            console_error(view->rack.results[i].error.message);
        summary_add(&view->summary, &view->rack.results[i]);
    }
    if (!settings->json)
        summary_print_table(&view->rack, view->print);
}

static bool run_rack(DeployView *view, const RackSettings *settings, cfa_error *error)
{
    const DeployPlan *plan = view->plan;
    Buffer ports = {0};
    bool ok = ports_choose(plan->port, settings->all, plan->observer, &ports, error) &&
              rack_prepare(&view->rack, plan, &ports, error) &&
              summary_start(&view->summary, plan, settings->json, error);
    if (ok) {
        view->bars = console_has_status() ? calloc(view->rack.count, sizeof *view->bars) : NULL;
        view->prints_written_files = !view->bars;
        rack_run(&view->rack);
        print_rack_results(view, settings);
        ok = summary_finish(&view->summary, error);
    }
    free(view->bars);
    rack_free(&view->rack);
    buffer_free(&ports);
    return ok;
}

static void on_production_line_module_done(void *context, size_t number, const DeployResult *result)
{
    DeployView *view = context;
    const char *serial = *result->module.serial ? result->module.serial : "(no number)";
    (void)number;
    lock_take(view->lock);
    if (result->ok)
        view->print("PASS  %s  %s: %d written, %d unchanged, %s", serial, result->module.port.text,
                    deploy_result_count_written(result), deploy_result_count_unchanged(result),
                    format_seconds(result->seconds).text);
    else
        view->print("FAIL  %s  %s", serial, result->error.message);
    summary_add(&view->summary, result);
    lock_release(view->lock);
}

static bool run_production_line(DeployView *view, const RackSettings *settings, cfa_error *error)
{
    if (!summary_start(&view->summary, view->plan, settings->json, error))
        return false;
    console_print_message("Waiting for modules; Ctrl-C ends.");
    bool ok = production_line_run(view->plan, error);
    interrupt_clear(); /* Ctrl-C is the normal way to stop, so it must not set the exit status */

    size_t count = view->summary.count, failed = view->summary.failed;
    view->print("%zu module%s: %zu passed, %zu failed", count, plural(count), count - failed,
                failed);
    cfa_error ignored;
    return summary_finish(&view->summary, ok ? error : &ignored) && ok;
}

bool deploy_run_and_print(DeployPlan *plan, const RackSettings *settings, cfa_error *error)
{
    bool logs_to_stdout = settings->log && strcmp(settings->log, "-") == 0;
    if (settings->json && logs_to_stdout)
        return fail_usage(
            error, "--json and --log - would both write to standard output; give one of them");
    DeployView view = {.plan = plan,
                       .print =
                           settings->json || logs_to_stdout ? console_print_message : console_print,
                       .lock = lock_new(),
                       .drawn_us = monotonic_us()};
    if (!view.lock)
        return fail_memory(error);
    plan->overlay = settings->overlay;
    plan->log_path = settings->log;
    plan->observer = console_observer();
    plan->listener =
        (DeployListener){&view, on_progress, on_file_done,
                         settings->wait ? on_production_line_module_done : on_rack_module_done};

    bool ok = deploy_plan_open(plan, error);
    if (ok)
        ok = settings->wait ? run_production_line(&view, settings, error)
                            : run_rack(&view, settings, error);
    deploy_plan_close(plan);
    lock_free(view.lock);
    return ok;
}
