#include "tools/deploy/rack.h"

#include "formats/protocol/card_name.h"
#include "formats/system/clock.h"
#include "tools/base/parallel.h"
#include "tools/cli/common.h"
#include "tools/cli/console.h"
#include "tools/cli/deploy_output.h"
#include "tools/deploy/job.h"
#include "tools/system/thread.h"

#include <stdlib.h>

enum { REDRAW_US = 100000 };

typedef struct Rack Rack;

typedef struct {
    Rack *rack;
    const char *port;
    json_t *record;
    char activity[CARD_NAME_MAX + 1]; /* these three are under the rack's lock */
    uint64_t done, total;
} RackModule;

struct Rack {
    const DeployPlan *plan;
    RackModule *slots;
    size_t count;
    bool shows_bars;
    Lock *lock;
    int64_t drawn_us;
};

static void on_progress(void *context, const char *activity, uint64_t done, uint64_t total)
{
    RackModule *slot = context;
    Rack *rack = slot->rack;
    if (!rack->shows_bars)
        return;
    lock_take(rack->lock);
    snprintf(slot->activity, sizeof slot->activity, "%s", activity);
    slot->done = done;
    slot->total = total;
    if (monotonic_us() - rack->drawn_us >= REDRAW_US || total == 1) {
        Buffer bars = {0};
        for (const RackModule *each = rack->slots; each < rack->slots + rack->count; each++)
            progress_bar(each->port, each->activity, each->done, each->total, &bars);
        console_status(buffer_text(&bars));
        buffer_free(&bars);
        rack->drawn_us = monotonic_us();
    }
    lock_release(rack->lock);
}

static void serve_slot(void *context, size_t index)
{
    Rack *rack = context;
    RackModule *slot = &rack->slots[index];
    slot->record = deploy_job_run(&(DeployJob){.plan = rack->plan,
                                               .port = slot->port,
                                               .tells_files = !rack->shows_bars,
                                               .progress = on_progress,
                                               .context = slot});
    bool ok = json_flag_of(slot->record, "ok");
    on_progress(slot, ok ? "done" : "FAILED", ok, 1);
}

static bool serve_all(Rack *rack, const json_t *ports, cfa_error *error)
{
    Summary summary;
    if (!summary_start(&summary, rack->plan, error))
        return false;
    for (size_t i = 0; i < rack->count; i++)
        rack->slots[i] =
            (RackModule){.rack = rack, .port = json_string_value(json_array_get(ports, i))};
    parallel_for(rack->count, rack->count, serve_slot, rack);
    console_status("");

    json_t *records = json_array();
    for (size_t i = 0; i < rack->count; i++) {
        if (!json_flag_of(rack->slots[i].record, "ok"))
            console_error(json_text_of(rack->slots[i].record, "error"));
        summary_add(&summary, rack->slots[i].record);
        json_array_append_new(records, rack->slots[i].record);
    }
    if (!rack->plan->rack->json)
        summary_say_table(rack->plan, records);
    json_decref(records);
    return summary_finish(&summary, error);
}

bool rack_run(const DeployPlan *plan, cfa_error *error)
{
    json_t *ports = choose_ports(plan->port, plan->rack->all, error);
    if (!ports)
        return false;
    size_t count = json_array_size(ports);
    if (count > 1)
        deploy_plan_warn_of_shared_overlay(plan);
    Rack rack = {plan,       calloc(count, sizeof(RackModule)),
                 count,      console_has_status(),
                 lock_new(), monotonic_us()};
    bool ok = rack.slots && rack.lock ? serve_all(&rack, ports, error) : fail_memory(error);
    free(rack.slots);
    lock_free(rack.lock);
    json_decref(ports);
    return ok;
}
