/*
 * The cable to a virtual module: framing, pacing and fault injection. The caller passes in the
 * time, so that tests can run faster than real time.
 */
#ifndef PORTS_CABLE_H
#define PORTS_CABLE_H

#include "tools/sim/device/device.h"
#include "tools/sim/ports/key_script.h"

#define CABLE_IDLE INT64_MAX

typedef struct {
    int64_t due_us;
    size_t size;
    uint8_t bytes[PACKET_WIRE_MAX];
} Transmission;

typedef struct {
    Device *device;
    uint8_t request[PACKET_WIRE_MAX];
    size_t request_size;
    double received_us; /* arrival time of the last byte from the host */
    double sent_us;     /* arrival time of the last byte queued for the host */
    double stream_deadline_us;
    double deaf_until_us;                 /* negative before the first byte */
    Trouble trouble;                      /* the fault to inject into the pending reply */
    ARRAY_OF(Transmission) transmissions; /* bytes on their way to the host */
    KeyScript keys;
    uint64_t random;
    int packets;
    bool unplugged;
} Cable;

/* Validates the device's key script. The cable itself would silently stop at a bad word. */
bool cable_check_keys(const Device *device, cfa_error *error);

void cable_start(Cable *cable, Device *device);
void cable_stop(Cable *cable);

/* The host sends these bytes at `now_us`. */
void cable_feed(Cable *cable, Span bytes, int64_t now_us);

/* Takes what has reached the host by `now_us`. */
size_t cable_collect(Cable *cable, int64_t now_us, uint8_t *out, size_t room);

/* When there may next be something to collect, or CABLE_IDLE. */
int64_t cable_next_event_us(const Cable *cable);

#endif
