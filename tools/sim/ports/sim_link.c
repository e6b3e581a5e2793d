#include "tools/sim/ports/sim_link.h"

#include "formats/protocol/wire.h"
#include "formats/system/clock.h"

static bool check_plugged_in(const SimLink *sim, cfa_error *error)
{
    if (sim->cable.unplugged)
        return fail(error, CFA_ERROR_PORT, "the module was unplugged; reconnect it and try again");
    return true;
}

static int64_t sim_now_us(void *user)
{
    const SimLink *sim = user;
    return sim->virtual_clock ? sim->virtual_us : monotonic_us();
}

static void sleep_until(SimLink *sim, int64_t time_us)
{
    int64_t wait_us = time_us - sim_now_us(sim);
    if (wait_us > 0 && sim->virtual_clock)
        sim->virtual_us = time_us;
    else if (wait_us > 0)
        sleep_us(wait_us);
}

static bool sim_write(void *user, const uint8_t *data, size_t size, cfa_error *error)
{
    Span bytes = {data, size};
    SimLink *sim = user;
    unsigned baud = device_baud(sim->cable.device);
    if (baud == BAUD_USB || baud == sim->baud)
        cable_feed(&sim->cable, bytes, sim_now_us(sim));
    return check_plugged_in(sim, error);
}

static bool sim_read(void *user, uint8_t *bytes, size_t *size, int64_t deadline_us,
                     cfa_error *error)
{
    SimLink *sim = user;
    sleep_until(sim, MIN_OF(deadline_us, cable_next_event_us(&sim->cable)));
    *size = cable_collect(&sim->cable, sim_now_us(sim), bytes, *size);
    return check_plugged_in(sim, error);
}

static bool sim_set_baud(void *user, unsigned baud, cfa_error *error)
{
    ((SimLink *)user)->baud = baud;
    return check_plugged_in((SimLink *)user, error);
}

static void sim_close(void *user)
{
    cable_stop(&((SimLink *)user)->cable);
}

cfa_link sim_link_start(SimLink *sim, Device *device, bool virtual_clock)
{
    *sim = (SimLink){.virtual_clock = virtual_clock};
    cable_start(&sim->cable, device);
    return (cfa_link){.size = sizeof(cfa_link),
                      .user = sim,
                      .write = sim_write,
                      .read = sim_read,
                      .now_us = sim_now_us,
                      .set_baud = sim_set_baud,
                      .close = sim_close,
                      .is_usb = device_baud(device) == BAUD_USB,
                      .latency_ms = (unsigned)device->settings.latency_ms};
}
