#include "tools/deploy/production_line.h"

#include "formats/system/clock.h"
#include "tools/deploy/job.h"
#include "tools/ports/usb.h"
#include "tools/system/thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { POLL_US = 100000 };

/* A module, from when it appears until it has been loaded and unplugged. */
typedef struct PluggedModule {
    struct PluggedModule *next;
    const DeployPlan *plan;
    UsbModule usb;
    uint64_t node;
    Thread *thread;
    atomic_bool is_done;
    bool has_gone;
} PluggedModule;

typedef struct {
    const DeployPlan *plan;
    PluggedModule *modules;
} ProductionLine;

static void load_module(void *context)
{
    PluggedModule *plugged = context;
    const DeployJob job = {
        .plan = plugged->plan, .port = plugged->usb.port.text, .is_on_production_line = true};
    DeployResult result;
    deploy_job_run(&job, &result);
    deploy_result_free(&result);
    plugged->is_done = true;
}

/* One module may take another's place between two polls. The system then makes the node anew. */
static bool is_still_there(const PluggedModule *plugged, const UsbModules *usb)
{
    if (disk_device_identity(plugged->usb.port.text) != plugged->node)
        return false;
    const UsbModule *module;
    for (size_t i = 0; (module = usb_module_at(usb, i)) != NULL; i++)
        if (strcmp(module->port.text, plugged->usb.port.text) == 0)
            return strcmp(module->usb_serial, plugged->usb.usb_serial) == 0;
    return false;
}

static void remove_module(PluggedModule **place)
{
    PluggedModule *plugged = *place;
    *place = plugged->next;
    thread_join(plugged->thread);
    free(plugged);
}

static void remove_unplugged_modules(ProductionLine *line, const UsbModules *usb)
{
    for (PluggedModule **place = &line->modules; *place;) {
        PluggedModule *plugged = *place;
        if (!is_still_there(plugged, usb))
            plugged->has_gone = true;
        if (plugged->has_gone && plugged->is_done)
            remove_module(place);
        else
            place = &plugged->next;
    }
}

static bool start_if_new(ProductionLine *line, const UsbModule *module, cfa_error *error)
{
    for (const PluggedModule *plugged = line->modules; plugged; plugged = plugged->next)
        if (strcmp(plugged->usb.port.text, module->port.text) == 0)
            return true;
    uint64_t node = disk_device_identity(module->port.text);
    if (node == 0) /* a port is listed a moment before it is made, and after it has gone */
        return true;

    PluggedModule *plugged = malloc(sizeof *plugged);
    if (!plugged)
        return fail_memory(error);
    *plugged =
        (PluggedModule){.next = line->modules, .plan = line->plan, .usb = *module, .node = node};
    plugged->thread = thread_start(load_module, plugged);
    if (!plugged->thread) {
        free(plugged);
        return fail_memory(error);
    }
    line->modules = plugged;
    return true;
}

static bool poll_usb(ProductionLine *line, cfa_error *error)
{
    UsbModules usb = {0};
    bool ok = usb_modules_find(&usb, error);
    if (ok)
        remove_unplugged_modules(line, &usb);
    for (size_t i = 0; ok && usb_module_at(&usb, i); i++)
        ok = start_if_new(line, usb_module_at(&usb, i), error);
    array_free(&usb.found);
    return ok;
}

bool production_line_run(const DeployPlan *plan, cfa_error *error)
{
    ProductionLine line = {plan, NULL};
    deploy_plan_warn_of_shared_overlay(plan);
    bool ok = true;
    while (ok && !observer_is_cancelled(&plan->observer)) {
        ok = poll_usb(&line, error);
        sleep_us(POLL_US);
    }
    while (line.modules)
        remove_module(&line.modules);
    return ok;
}
