#include "tools/cli/rack/rack.h"

#include "libcfa/display/text_screen.h"
#include "tools/base/parallel.h"
#include "tools/cli/common.h"

#include <stdlib.h>

enum { REDRAW_US = 100000 };

typedef struct Rack Rack;

typedef struct {
    Rack *rack;
    const char *port;
    json_t *record, *files;
    double estimate;
    char activity[CARD_NAME_MAX + 1]; /* these three are under the rack's lock */
    uint64_t done, total;
} Station;

struct Rack {
    const Shipment *shipment;
    Station *stations;
    size_t count;
    bool shows_bars;
    Lock *lock;
    int64_t drawn_us;
};

static void on_progress(void *context, const char *activity, uint64_t done, uint64_t total)
{
    Station *station = context;
    Rack *rack = station->rack;
    if (!rack->shows_bars)
        return;
    lock_take(rack->lock);
    snprintf(station->activity, sizeof station->activity, "%s", activity);
    station->done = done;
    station->total = total;
    if (monotonic_us() - rack->drawn_us >= REDRAW_US || total == 1) {
        Buffer bars = {0};
        for (const Station *each = rack->stations; each < rack->stations + rack->count; each++)
            progress_bar(each->port, each->activity, each->done, each->total, &bars);
        console_status(buffer_text(&bars));
        buffer_free(&bars);
        rack->drawn_us = monotonic_us();
    }
    lock_release(rack->lock);
}

static void on_result(void *context, const cfa_file_result *result)
{
    Station *station = context;
    const char *outcome = outcome_name(result->outcome);
    json_array_append_new(station->files, json_pack("{ss sI so ss}", "name", result->name, "size",
                                                    (json_int_t)result->size, "crc32",
                                                    json_crc(result->crc32), "outcome", outcome));
    station->estimate += result->estimated_seconds;
    if (result->outcome <= CFA_FILE_CHECKED || result->outcome >= CFA_FILE_FAILED)
        return;
    if (station->rack->shipment->flags & CFA_DEPLOY_DRY_RUN)
        console_note("%s: %s would be %s (%s)", station->port, result->name, outcome,
                     say_bytes(result->size).text);
    else if (!station->rack->shows_bars)
        console_note("%s: %s %s (%s)", station->port, result->name, outcome,
                     say_bytes(result->size).text);
}

/* The splash screen is checked first, so that the wrong module gets no files either. */
static bool load(Station *station, cfa_module *module, cfa_error *error)
{
    const Shipment *shipment = station->rack->shipment;
    const cfa_deploy_options options = {sizeof options, shipment->flags, station, on_progress,
                                        on_result};
    bool has_splash = shipment->splash.size > 0, is_dry = shipment->flags & CFA_DEPLOY_DRY_RUN;
    Splash splash;
    if (has_splash && !module_result(module,
                                     splash_read(shipment->splash, &splash, error) &&
                                         splash_check_suits(module->model, &splash, error),
                                     error))
        return false;
    if (shipment->bundle && !cfa_deploy(module, shipment->bundle, &options, error))
        return false;
    if (has_splash && !is_dry &&
        !cfa_show(module, shipment->splash.data, shipment->splash.size, 0, 0, CFA_SHOW_STORE,
                  error))
        return false;
    json_object_set_new(station->record, "splash_stored", json_boolean(has_splash && !is_dry));
    return true;
}

static void serve_station(void *context, size_t index)
{
    Rack *rack = context;
    Station *station = &rack->stations[index];
    int64_t start_us = monotonic_us();
    cfa_error error;
    cfa_module *module = open_port(rack->shipment->port, station->port, &error);
    json_object_update_new(station->record, module ? module_facts(module) : json_object());
    bool ok = module && load(station, module, &error);
    cfa_close(module);
    json_object_update_new(station->record,
                           json_pack("{sb so so so so}", "ok", ok, "error",
                                     ok ? json_null() : json_safe(error.message), "seconds",
                                     json_rounded((double)(monotonic_us() - start_us) / 1e6),
                                     "estimated_seconds", json_rounded(station->estimate), "files",
                                     station->files));
    on_progress(station, ok ? "done" : "FAILED", ok, 1);
}

json_t *rack_deploy(const Shipment *shipment, const json_t *ports, cfa_error *error)
{
    size_t count = json_array_size(ports);
    Rack rack = {shipment,   calloc(count, sizeof(Station)),
                 count,      console_has_status(),
                 lock_new(), monotonic_us()};
    if (!rack.stations || !rack.lock) {
        free(rack.stations);
        lock_free(rack.lock);
        return null_memory(error);
    }
    json_t *records = json_array();
    for (size_t i = 0; i < count; i++) {
        const char *port = json_string_value(json_array_get(ports, i));
        rack.stations[i] = (Station){.rack = &rack,
                                     .port = port,
                                     .record = json_pack("{so}", "port", json_safe(port)),
                                     .files = json_array()};
        json_array_append_new(records, rack.stations[i].record);
    }
    parallel_for(count, count, serve_station, &rack);
    console_status("");
    free(rack.stations);
    lock_free(rack.lock);
    return records;
}
