#include "tools/sim/ports/cable.h"

#include "formats/protocol/wire.h"

#include <string.h>

enum {
    THINKING_US = 1000,        /* from a request's end to its reply's start, on a paced link */
    FRAGMENT_LIFE_US = 250000, /* an unfinished packet is forgotten after this much silence */
    LATE_US = 1300000,
    SPLIT_GAP_US = 40000,
    NOISE_MAX = 24,

    FIRST_KEY_US = 300000, /* after the first packet, so that the host is ready for it */
};

typedef struct {
    int64_t due_us;
    size_t size;
    uint8_t bytes[PACKET_WIRE_MAX];
} Parcel;

void line_start(Line *line, Device *device)
{
    *line = (Line){.device = device,
                   .deaf_until_us = -1,
                   .trouble = TROUBLE_NONE,
                   .random = (uint64_t)device->settings.seed};
}

void line_stop(Line *line)
{
    buffer_free(&line->parcels);
    buffer_free(&line->keys.strokes);
}

bool line_check_keys(const Device *device, cfa_error *error)
{
    KeyScript script = {0};
    const char *words = device->settings.keys;
    bool ok = !words || key_script_add(&script, device->model, words, 0, error);
    buffer_free(&script.strokes);
    return ok;
}

/* SplitMix64. */
static unsigned random_below(Line *line, size_t bound)
{
    uint64_t mixed = line->random += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((mixed ^ mixed >> 31) % bound);
}

static Trouble pick_trouble(Line *line)
{
    const SimSettings *settings = &line->device->settings;
    if (random_below(line, 1000000) >= settings->trouble_percent * 10000)
        return TROUBLE_NONE;
    for (;;) {
        unsigned kind = random_below(line, TROUBLE_NONE);
        if (settings->trouble_kinds == 0 || settings->trouble_kinds >> kind & 1)
            return (Trouble)kind;
    }
}

static double byte_time_us(const Line *line)
{
    return line->device->settings.link == UNSET
               ? 0
               : 1e6 / wire_bytes_a_second(device_baud(line->device));
}

/* Bytes leave in order, so a late reply holds up those behind it. */
static void post(Line *line, const uint8_t *bytes, size_t size, double ready_us)
{
    line->spoken_us = MAX_OF(line->spoken_us, ready_us) + (double)size * byte_time_us(line);
    Parcel parcel = {.due_us = (int64_t)line->spoken_us, .size = size};
    parcel.due_us += (int64_t)line->device->settings.latency_ms * 1000;
    memcpy(parcel.bytes, bytes, size);
    if (line->parcels.size > 0) {
        Parcel *last = (Parcel *)(line->parcels.data + line->parcels.size) - 1;
        last->due_us = MIN_OF(last->due_us, parcel.due_us);
    }
    /* Without a zero-length packet, the host takes a full one for the start of something longer. */
    if (has_quirk(line->device, QUIRK_HOLDS_FULL_REPLIES) && size % USB_PACKET_BYTES == 0)
        parcel.due_us = LINE_IDLE;
    buffer_add(&line->parcels, &parcel, sizeof parcel);
}

static void post_interference(Line *line, double ready_us)
{
    uint8_t bytes[PACKET_WIRE_MAX];
    if (line->trouble == TROUBLE_KEYS) {
        Packet key = PACKET(REPORT_KEY, (uint8_t)(1 + random_below(line, 12)));
        post(line, bytes, packet_encode(&key, bytes), ready_us);
    } else if (line->trouble == TROUBLE_NOISE) {
        for (size_t i = 0; i < NOISE_MAX; i++)
            bytes[i] = (uint8_t)random_below(line, 256);
        post(line, bytes, 1 + random_below(line, NOISE_MAX), ready_us);
    }
}

static void post_foreign_error(Line *line, const Packet *reply, double ready_us)
{
    uint8_t wire[PACKET_WIRE_MAX];
    Packet error = {.type = reply->type | TYPE_ERROR};
    if ((reply->type & TYPE_COMMAND_MASK) >= COMMAND_FAN_BOARD)
        packet_add(&error, reply->data, 1);
    packet_add(&error,
               (uint8_t[]){device_interface(line->device) == INTERFACE_SERIAL, CODE_BAD_ARGUMENT},
               2);
    post(line, wire, packet_encode(&error, wire), ready_us);
}

static void post_reply(Line *line, const Packet *reply, double asked_us)
{
    uint8_t wire[PACKET_WIRE_MAX];
    size_t size = packet_encode(reply, wire);
    double ready_us = asked_us + (byte_time_us(line) > 0 ? THINKING_US : 0) +
                      (line->trouble == TROUBLE_LATE ? LATE_US : 0);
    unsigned flags = line->device->interface_flags[device_interface(line->device)];
    if (flags & SENDS_ALL_ERRORS && line->device->settings.foreign_errors)
        post_foreign_error(line, reply, ready_us);
    if (reply->type >= TYPE_ERROR && !(flags & (SENDS_OWN_ERRORS | SENDS_ALL_ERRORS)))
        return;
    post_interference(line, ready_us);
    if (line->trouble == TROUBLE_DAMAGED)
        wire[random_below(line, size)] ^= (uint8_t)(1U << random_below(line, 8));
    size_t first = line->trouble == TROUBLE_SPLIT ? 1 + random_below(line, size - 1) : size;
    if (line->trouble != TROUBLE_LOST_REPLY)
        post(line, wire, first, ready_us);
    if (first < size)
        post(line, wire + first, size - first, line->spoken_us + SPLIT_GAP_US);
}

static void deliver(Line *line, const Packet *command)
{
    Device *device = line->device;
    const SimSettings *settings = &device->settings;
    if (line->packets == settings->unplug_after) {
        line->unplugged = true;
        storage_lose_power(&device->storage);
    }
    if (line->unplugged || line->packets == settings->mute_after)
        return;
    cfa_error ignored;
    if (line->packets == 0 && settings->keys)
        key_script_add(&line->keys, device->model, settings->keys,
                       (int64_t)line->heard_us + FIRST_KEY_US, &ignored);
    line->packets++;
    line->trouble = pick_trouble(line);
    if (line->trouble == TROUBLE_LOST_REQUEST || command->type == settings->ignored_command)
        return;
    Packet reply;
    if (device_obey(device, command, &reply))
        post_reply(line, &reply, line->heard_us + 1000.0 * device->busy_ms);
    else
        line->stream_deadline_us =
            line->heard_us + 1000.0 * (device_baud(device) == BAUD_USB ? STREAM_DEADLINE_USB_MS
                                                                       : STREAM_DEADLINE_SERIAL_MS);
    if (device->deaf_ms > 0)
        line->deaf_until_us = line->heard_us + 1000.0 * device->deaf_ms;
}

static void hear_packet_byte(Line *line, uint8_t byte)
{
    line->request[line->request_size++] = byte;
    while (line->request_size > 0) {
        Packet command;
        bool plausible =
            line->request[0] <= TYPE_COMMAND_MASK &&
            (line->request_size < 2 || line->request[1] <= line->device->model->data_max);
        PacketState state = plausible
                                ? packet_decode((Span){line->request, line->request_size}, &command)
                                : PACKET_DAMAGED;
        if (state == PACKET_PARTIAL)
            return;
        size_t used = state == PACKET_WHOLE ? packet_wire_size(&command) : 1;
        line->request_size -= used;
        memmove(line->request, line->request + used, line->request_size);
        if (state == PACKET_WHOLE)
            deliver(line, &command);
        if (line->device->stream.running)
            line->request_size = 0;
    }
}

static void expire_stream(Line *line, double now_us)
{
    Packet reply;
    if (line->device->stream.running && now_us > line->stream_deadline_us) {
        device_abandon_stream(line->device, &reply);
        post_reply(line, &reply, line->stream_deadline_us);
    }
}

void line_feed(Line *line, Span bytes, int64_t now_us)
{
    if (line->deaf_until_us < 0)
        line->deaf_until_us = (double)now_us + 1000.0 * line->device->settings.deaf_ms;
    if ((double)now_us < line->deaf_until_us)
        return;
    if ((double)now_us > line->heard_us + FRAGMENT_LIFE_US)
        line->request_size = 0;
    line->heard_us = MAX_OF(line->heard_us, (double)now_us);
    for (size_t i = 0; i < bytes.size; i++) {
        Packet reply;
        line->heard_us += byte_time_us(line);
        expire_stream(line, line->heard_us);
        if (!line->device->stream.running)
            hear_packet_byte(line, bytes.data[i]);
        else if (device_take_pixel_byte(line->device, bytes.data[i], &reply))
            post_reply(line, &reply, line->heard_us);
    }
}

static void post_keys(Line *line, int64_t now_us)
{
    KeyStroke stroke;
    while (key_script_take(&line->keys, now_us, &stroke)) {
        Packet report;
        uint8_t wire[PACKET_WIRE_MAX];
        if (device_use_key(line->device, stroke.key, stroke.is_pressed, &report))
            post(line, wire, packet_encode(&report, wire), (double)stroke.due_us);
    }
}

size_t line_collect(Line *line, int64_t now_us, uint8_t *out, size_t room)
{
    expire_stream(line, (double)now_us);
    post_keys(line, now_us);
    const Parcel *parcels = (const Parcel *)line->parcels.data;
    size_t count = line->parcels.size / sizeof *parcels, taken = 0, size = 0;
    for (; taken < count && parcels[taken].due_us <= now_us && size + parcels[taken].size <= room;
         taken++) {
        memcpy(out + size, parcels[taken].bytes, parcels[taken].size);
        size += parcels[taken].size;
    }
    if (taken > 0) {
        memmove(line->parcels.data, parcels + taken, (count - taken) * sizeof *parcels);
        buffer_truncate(&line->parcels, (count - taken) * sizeof *parcels);
    }
    return size;
}

int64_t line_next_event_us(const Line *line)
{
    int64_t next_us = key_script_next_us(&line->keys);
    if (line->parcels.size > 0)
        next_us = MIN_OF(next_us, ((const Parcel *)line->parcels.data)->due_us);
    if (line->device->stream.running)
        next_us = MIN_OF(next_us, (int64_t)line->stream_deadline_us + 1);
    return next_us;
}
