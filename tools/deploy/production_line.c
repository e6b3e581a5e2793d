/* A production line: modules come and go, and each gets a thread for as long as it is loading. */
#include "tools/base/path.h"
#include "tools/base/units.h"
#include "tools/cli/console.h"
#include "tools/cli/deploy_output.h"
#include "tools/deploy/job.h"
#include "tools/deploy/rack.h"
#include "tools/system/files.h"
#include "tools/system/interrupt.h"
#include "tools/system/thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { POLL_MS = 100 };

/* A port, from when a module appears there until it has been served and has gone. */
typedef struct PluggedModule {
    struct PluggedModule *next;
    const DeployPlan *plan;
    Path port, usb_serial;
    uint64_t node;
    Thread *thread; /* NULL once its record has been taken */
    json_t *record;
    atomic_bool is_served;
    bool has_gone;
} PluggedModule;

typedef struct {
    const DeployPlan *plan;
    PluggedModule *modules;
    Summary summary;
} ProductionLine;

static void serve(void *context)
{
    PluggedModule *plugged = context;
    plugged->record = deploy_job_run(
        &(DeployJob){.plan = plugged->plan, .port = plugged->port.text, .is_on_line = true});
    plugged->is_served = true;
}

static void take_record(ProductionLine *line, PluggedModule *plugged)
{
    thread_join(plugged->thread);
    plugged->thread = NULL;
    ConsolePrinter *say = summary_printer(line->plan);
    json_t *record = plugged->record;
    const char *serial =
        *json_text_of(record, "serial") ? json_text_of(record, "serial") : "(no number)";
    int written = record_count_written(record), unchanged = record_count_unchanged(record);
    if (json_flag_of(record, "ok"))
        say("PASS  %s  %s: %d written, %d unchanged, %s", serial, plugged->port.text, written,
            unchanged, format_seconds(json_number_of(record, "seconds")).text);
    else
        say("FAIL  %s  %s", serial, json_text_of(record, "error"));
    summary_add(&line->summary, record);
    json_decref(record);
}

/* One module may take another's place between two looks. The system then makes the node anew. */
static bool is_still_there(const PluggedModule *plugged, const json_t *usb)
{
    if (disk_device_identity(plugged->port.text) != plugged->node)
        return false;
    for (size_t i = 0; i < json_array_size(usb); i++) {
        const json_t *module = json_array_get(usb, i);
        if (strcmp(json_text_of(module, "port"), plugged->port.text) == 0)
            return strcmp(json_text_of(module, "usb_serial"), plugged->usb_serial.text) == 0;
    }
    return false;
}

static void update_plugged_modules(ProductionLine *line, const json_t *usb)
{
    for (PluggedModule **place = &line->modules; *place;) {
        PluggedModule *plugged = *place;
        if (!is_still_there(plugged, usb))
            plugged->has_gone = true;
        if (plugged->thread && plugged->is_served)
            take_record(line, plugged);
        if (plugged->thread || !plugged->has_gone) {
            place = &plugged->next;
            continue;
        }
        *place = plugged->next;
        free(plugged);
    }
}

static bool start_if_new(ProductionLine *line, const json_t *module, cfa_error *error)
{
    const char *port = json_text_of(module, "port");
    for (const PluggedModule *plugged = line->modules; plugged; plugged = plugged->next)
        if (strcmp(plugged->port.text, port) == 0)
            return true;
    uint64_t node = disk_device_identity(port);
    if (node == 0) /* it is listed a moment before it is made, and after it has gone */
        return true;
    PluggedModule *plugged = calloc(1, sizeof *plugged);
    if (!plugged)
        return fail_memory(error);
    plugged->plan = line->plan;
    plugged->port = path_format("%s", port);
    plugged->usb_serial = path_format("%s", json_text_of(module, "usb_serial"));
    plugged->node = node;
    plugged->next = line->modules;
    line->modules = plugged;
    plugged->thread = thread_start(serve, plugged);
    return plugged->thread || fail_memory(error);
}

static bool poll_usb(ProductionLine *line, cfa_error *error)
{
    json_t *usb = usb_modules(error);
    if (!usb)
        return false;
    update_plugged_modules(line, usb);
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(usb); i++)
        ok = start_if_new(line, json_array_get(usb, i), error);
    json_decref(usb);
    return ok;
}

static void shut_down(ProductionLine *line)
{
    while (line->modules) {
        PluggedModule *plugged = line->modules;
        if (plugged->thread)
            take_record(line, plugged);
        line->modules = plugged->next;
        free(plugged);
    }
    size_t failed = line->summary.failed, count = line->summary.count;
    summary_printer(line->plan)("%zu module%s: %zu passed, %zu failed", count, plural(count),
                                count - failed, failed);
}

bool production_line_run(const DeployPlan *plan, cfa_error *error)
{
    ProductionLine line = {.plan = plan};
    if (!summary_start(&line.summary, plan, error))
        return false;
    deploy_plan_warn_of_shared_overlay(plan);
    console_print_message("Waiting for modules; Ctrl-C ends.");
    bool ok = true;
    while (ok && !interrupted(NULL)) {
        ok = poll_usb(&line, error);
        interruptible_sleep(POLL_MS);
    }
    shut_down(&line);
    interrupt_clear(); /* here it is the way to end, so the status tells of the modules */
    cfa_error ignored;
    return summary_finish(&line.summary, ok ? error : &ignored) && ok;
}
