/* A production line: modules come and go, and each gets a thread for as long as it is loading. */
#include "tools/base/path.h"
#include "tools/base/units.h"
#include "tools/cli/console.h"
#include "tools/cli/rack/job.h"
#include "tools/cli/rack/rack.h"
#include "tools/cli/rack/summary.h"
#include "tools/system/files.h"
#include "tools/system/interrupt.h"
#include "tools/system/thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { POLL_MS = 100 };

/* A port, from when a module appears there until it has been served and has gone. */
typedef struct Socket {
    struct Socket *next;
    const Shipment *shipment;
    Path port, usb_serial;
    uint64_t node;
    Thread *thread; /* NULL once its record has been taken */
    json_t *record;
    atomic_bool is_served;
    bool has_gone;
} Socket;

typedef struct {
    const Shipment *shipment;
    Socket *sockets;
    Summary summary;
} Line;

static void serve(void *context)
{
    Socket *socket = context;
    socket->record = station_serve(
        &(Station){.shipment = socket->shipment, .port = socket->port.text, .is_on_line = true});
    socket->is_served = true;
}

static void take_record(Line *line, Socket *socket)
{
    thread_join(socket->thread);
    socket->thread = NULL;
    ConsolePrinter *say = summary_printer(line->shipment);
    json_t *record = socket->record;
    const char *serial =
        *json_text_of(record, "serial") ? json_text_of(record, "serial") : "(no number)";
    int written = record_count_written(record), unchanged = record_count_unchanged(record);
    if (json_flag_of(record, "ok"))
        say("PASS  %s  %s: %d written, %d unchanged, %s", serial, socket->port.text, written,
            unchanged, say_seconds(json_number_of(record, "seconds")).text);
    else
        say("FAIL  %s  %s", serial, json_text_of(record, "error"));
    summary_add(&line->summary, record);
    json_decref(record);
}

/* One module may take another's place between two looks. The system then makes the node anew. */
static bool is_still_there(const Socket *socket, const json_t *usb)
{
    if (disk_device_identity(socket->port.text) != socket->node)
        return false;
    for (size_t i = 0; i < json_array_size(usb); i++) {
        const json_t *module = json_array_get(usb, i);
        if (strcmp(json_text_of(module, "port"), socket->port.text) == 0)
            return strcmp(json_text_of(module, "usb_serial"), socket->usb_serial.text) == 0;
    }
    return false;
}

static void tend_sockets(Line *line, const json_t *usb)
{
    for (Socket **place = &line->sockets; *place;) {
        Socket *socket = *place;
        if (!is_still_there(socket, usb))
            socket->has_gone = true;
        if (socket->thread && socket->is_served)
            take_record(line, socket);
        if (socket->thread || !socket->has_gone) {
            place = &socket->next;
            continue;
        }
        *place = socket->next;
        free(socket);
    }
}

static bool welcome(Line *line, const json_t *module, cfa_error *error)
{
    const char *port = json_text_of(module, "port");
    for (const Socket *socket = line->sockets; socket; socket = socket->next)
        if (strcmp(socket->port.text, port) == 0)
            return true;
    uint64_t node = disk_device_identity(port);
    if (node == 0) /* it is listed a moment before it is made, and after it has gone */
        return true;
    Socket *socket = calloc(1, sizeof *socket);
    if (!socket)
        return fail_memory(error);
    socket->shipment = line->shipment;
    socket->port = path_format("%s", port);
    socket->usb_serial = path_format("%s", json_text_of(module, "usb_serial"));
    socket->node = node;
    socket->next = line->sockets;
    line->sockets = socket;
    socket->thread = thread_start(serve, socket);
    return socket->thread || fail_memory(error);
}

static bool look_once(Line *line, cfa_error *error)
{
    json_t *usb = usb_modules(error);
    if (!usb)
        return false;
    tend_sockets(line, usb);
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(usb); i++)
        ok = welcome(line, json_array_get(usb, i), error);
    json_decref(usb);
    return ok;
}

static void shut_down(Line *line)
{
    while (line->sockets) {
        Socket *socket = line->sockets;
        if (socket->thread)
            take_record(line, socket);
        line->sockets = socket->next;
        free(socket);
    }
    size_t failed = line->summary.failed, count = line->summary.count;
    summary_printer(line->shipment)("%zu module%s: %zu passed, %zu failed", count, plural(count),
                                    count - failed, failed);
}

bool line_run(const Shipment *shipment, cfa_error *error)
{
    Line line = {.shipment = shipment};
    if (!summary_start(&line.summary, shipment, error))
        return false;
    shipment_warn_of_shared_overlay(shipment);
    console_note("Waiting for modules; Ctrl-C ends.");
    bool ok = true;
    while (ok && !interrupted(NULL)) {
        ok = look_once(&line, error);
        interruptible_sleep(POLL_MS);
    }
    shut_down(&line);
    interrupt_forget(); /* here it is the way to end, so the status tells of the modules */
    cfa_error ignored;
    return summary_finish(&line.summary, ok ? error : &ignored) && ok;
}
