#include "tools/sim/ports/cable.h"

#include "formats/protocol/wire.h"
#include "tools/sim/commands/execute.h"
#include "tools/sim/commands/pixel_stream.h"

#include <string.h>

enum {
    REPLY_DELAY_US = 1000,      /* from a request's end to its reply's start, on a paced link */
    PACKET_TIMEOUT_US = 250000, /* an unfinished packet is forgotten after this much silence */
    LATE_US = 1300000,
    SPLIT_GAP_US = 40000,
    NOISE_MAX = 24,

    FIRST_KEY_US = 300000, /* after the first packet, so that the host is ready for it */
};

void cable_start(Cable *cable, Device *device)
{
    *cable = (Cable){.device = device,
                     .deaf_until_us = -1,
                     .trouble = TROUBLE_NONE,
                     .random = (uint64_t)device->settings.seed};
}

void cable_stop(Cable *cable)
{
    array_free(&cable->transmissions);
    array_free(&cable->keys.strokes);
}

bool cable_check_keys(const Device *device, cfa_error *error)
{
    KeyScript script = {0};
    const char *words = device->settings.keys;
    bool ok = !words || key_script_add(&script, device->model, words, 0, error);
    array_free(&script.strokes);
    return ok;
}

/* SplitMix64. */
static unsigned random_below(Cable *cable, size_t bound)
{
    uint64_t mixed = cable->random += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((mixed ^ mixed >> 31) % bound);
}

static Trouble pick_trouble(Cable *cable)
{
    const SimSettings *settings = &cable->device->settings;
    if (random_below(cable, 1000000) >= settings->trouble_percent * 10000)
        return TROUBLE_NONE;
    for (;;) {
        unsigned kind = random_below(cable, TROUBLE_NONE);
        if (settings->trouble_kinds == 0 || settings->trouble_kinds >> kind & 1)
            return (Trouble)kind;
    }
}

static double byte_time_us(const Cable *cable)
{
    return cable->device->settings.link == UNSET
               ? 0
               : 1e6 / wire_bytes_per_second(device_baud(cable->device));
}

/* Bytes leave in order, so a late reply holds up those behind it. */
static void send_to_host(Cable *cable, const uint8_t *bytes, size_t size, double ready_us)
{
    cable->sent_us = MAX_OF(cable->sent_us, ready_us) + (double)size * byte_time_us(cable);
    Transmission transmission = {.due_us = (int64_t)cable->sent_us, .size = size};
    transmission.due_us += (int64_t)cable->device->settings.latency_ms * 1000;
    memcpy(transmission.bytes, bytes, size);
    if (cable->transmissions.count > 0) {
        Transmission *last = &cable->transmissions.items[cable->transmissions.count - 1];
        last->due_us = MIN_OF(last->due_us, transmission.due_us);
    }
    /* A USB host waits for more after a full packet, unless a zero-length packet follows. */
    if (has_quirk(cable->device, QUIRK_HOLDS_FULL_REPLIES) && size % USB_PACKET_BYTES == 0)
        transmission.due_us = CABLE_IDLE;
    array_add(&cable->transmissions, transmission);
}

static void send_interference(Cable *cable, double ready_us)
{
    uint8_t bytes[PACKET_WIRE_MAX];
    if (cable->trouble == TROUBLE_KEYS) {
        Packet key = PACKET(REPORT_KEY, (uint8_t)(1 + random_below(cable, 12)));
        send_to_host(cable, bytes, packet_encode(&key, bytes), ready_us);
    } else if (cable->trouble == TROUBLE_NOISE) {
        for (size_t i = 0; i < NOISE_MAX; i++)
            bytes[i] = (uint8_t)random_below(cable, 256);
        send_to_host(cable, bytes, 1 + random_below(cable, NOISE_MAX), ready_us);
    }
}

static void send_foreign_error(Cable *cable, const Packet *reply, double ready_us)
{
    uint8_t wire[PACKET_WIRE_MAX];
    Packet error = {.type = reply->type | TYPE_ERROR};
    if ((reply->type & TYPE_COMMAND_MASK) >= COMMAND_FAN_BOARD)
        packet_add(&error, reply->data, 1);
    packet_add(&error,
               (uint8_t[]){device_interface(cable->device) == INTERFACE_SERIAL, CODE_BAD_ARGUMENT},
               2);
    send_to_host(cable, wire, packet_encode(&error, wire), ready_us);
}

static void send_reply(Cable *cable, const Packet *reply, double requested_us)
{
    uint8_t wire[PACKET_WIRE_MAX];
    size_t size = packet_encode(reply, wire);
    double ready_us = requested_us + (byte_time_us(cable) > 0 ? REPLY_DELAY_US : 0) +
                      (cable->trouble == TROUBLE_LATE ? LATE_US : 0);
    unsigned flags = cable->device->interface_flags[device_interface(cable->device)];
    if (flags & SENDS_ALL_ERRORS && cable->device->settings.foreign_errors)
        send_foreign_error(cable, reply, ready_us);
    if (reply->type >= TYPE_ERROR && !(flags & (SENDS_OWN_ERRORS | SENDS_ALL_ERRORS)))
        return;
    send_interference(cable, ready_us);
    if (cable->trouble == TROUBLE_DAMAGED)
        wire[random_below(cable, size)] ^= (uint8_t)(1U << random_below(cable, 8));
    size_t first = cable->trouble == TROUBLE_SPLIT ? 1 + random_below(cable, size - 1) : size;
    if (cable->trouble != TROUBLE_LOST_REPLY)
        send_to_host(cable, wire, first, ready_us);
    if (first < size)
        send_to_host(cable, wire + first, size - first, cable->sent_us + SPLIT_GAP_US);
}

static void deliver(Cable *cable, const Packet *command)
{
    Device *device = cable->device;
    const SimSettings *settings = &device->settings;
    if (cable->packets == settings->unplug_after) {
        cable->unplugged = true;
        storage_lose_power(&device->storage);
    }
    if (cable->unplugged || cable->packets == settings->mute_after)
        return;
    cfa_error ignored;
    if (cable->packets == 0 && settings->keys)
        key_script_add(&cable->keys, device->model, settings->keys,
                       (int64_t)cable->received_us + FIRST_KEY_US, &ignored);
    cable->packets++;
    cable->trouble = pick_trouble(cable);
    if (cable->trouble == TROUBLE_LOST_REQUEST || command->type == settings->ignored_command)
        return;
    Packet reply;
    if (device_execute(device, command, &reply))
        send_reply(cable, &reply, cable->received_us + 1000.0 * device->busy_ms);
    else
        cable->stream_deadline_us = cable->received_us + 1000.0 * (device_baud(device) == BAUD_USB
                                                                       ? STREAM_DEADLINE_USB_MS
                                                                       : STREAM_DEADLINE_SERIAL_MS);
    if (device->deaf_ms > 0)
        cable->deaf_until_us = cable->received_us + 1000.0 * device->deaf_ms;
}

static void receive_packet_byte(Cable *cable, uint8_t byte)
{
    cable->request[cable->request_size++] = byte;
    while (cable->request_size > 0) {
        Packet command;
        bool plausible =
            cable->request[0] <= TYPE_COMMAND_MASK &&
            (cable->request_size < 2 || cable->request[1] <= cable->device->model->data_max);
        PacketState state =
            plausible ? packet_decode((Span){cable->request, cable->request_size}, &command)
                      : PACKET_DAMAGED;
        if (state == PACKET_PARTIAL)
            return;
        size_t used = state == PACKET_WHOLE ? packet_wire_size(&command) : 1;
        cable->request_size -= used;
        memmove(cable->request, cable->request + used, cable->request_size);
        if (state == PACKET_WHOLE)
            deliver(cable, &command);
        if (cable->device->stream.running)
            cable->request_size = 0;
    }
}

static void expire_stream(Cable *cable, double now_us)
{
    Packet reply;
    if (cable->device->stream.running && now_us > cable->stream_deadline_us) {
        device_abandon_stream(cable->device, &reply);
        send_reply(cable, &reply, cable->stream_deadline_us);
    }
}

void cable_feed(Cable *cable, Span bytes, int64_t now_us)
{
    if (cable->deaf_until_us < 0)
        cable->deaf_until_us = (double)now_us + 1000.0 * cable->device->settings.deaf_ms;
    if ((double)now_us < cable->deaf_until_us)
        return;
    if ((double)now_us > cable->received_us + PACKET_TIMEOUT_US)
        cable->request_size = 0;
    cable->received_us = MAX_OF(cable->received_us, (double)now_us);
    for (size_t i = 0; i < bytes.size; i++) {
        Packet reply;
        cable->received_us += byte_time_us(cable);
        expire_stream(cable, cable->received_us);
        if (!cable->device->stream.running)
            receive_packet_byte(cable, bytes.data[i]);
        else if (device_take_pixel_byte(cable->device, bytes.data[i], &reply))
            send_reply(cable, &reply, cable->received_us);
    }
}

static void send_keys(Cable *cable, int64_t now_us)
{
    KeyStroke stroke;
    while (key_script_take(&cable->keys, now_us, &stroke)) {
        Packet report;
        uint8_t wire[PACKET_WIRE_MAX];
        if (device_use_key(cable->device, stroke.key, stroke.is_pressed, &report))
            send_to_host(cable, wire, packet_encode(&report, wire), (double)stroke.due_us);
    }
}

size_t cable_collect(Cable *cable, int64_t now_us, uint8_t *out, size_t room)
{
    expire_stream(cable, (double)now_us);
    send_keys(cable, now_us);
    const Transmission *transmissions = cable->transmissions.items;
    size_t count = cable->transmissions.count, taken = 0, size = 0;
    for (; taken < count && transmissions[taken].due_us <= now_us &&
           size + transmissions[taken].size <= room;
         taken++) {
        memcpy(out + size, transmissions[taken].bytes, transmissions[taken].size);
        size += transmissions[taken].size;
    }
    array_remove(&cable->transmissions, 0, taken);
    return size;
}

int64_t cable_next_event_us(const Cable *cable)
{
    int64_t next_us = key_script_next_us(&cable->keys);
    if (cable->transmissions.count > 0)
        next_us = MIN_OF(next_us, cable->transmissions.items[0].due_us);
    if (cable->device->stream.running)
        next_us = MIN_OF(next_us, (int64_t)cable->stream_deadline_us + 1);
    return next_us;
}
