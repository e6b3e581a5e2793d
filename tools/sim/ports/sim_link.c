#include "tools/sim/ports/sim_link.h"

#include "formats/protocol/wire.h"

static bool check_plugged_in(const SimLink *sim, cfa_error *error)
{
    if (sim->cable.unplugged)
        return fail(error, CFA_ERROR_PORT, "the module was unplugged; reconnect it and try again");
    return true;
}

static int64_t sim_now_us(Link *link)
{
    const SimLink *sim = (SimLink *)link;
    return sim->virtual_clock ? sim->virtual_us : monotonic_us();
}

static void sleep_until(SimLink *sim, int64_t time_us)
{
    int64_t wait_us = time_us - sim_now_us(&sim->link);
    if (wait_us > 0 && sim->virtual_clock)
        sim->virtual_us = time_us;
    else if (wait_us > 0)
        sleep_us(wait_us);
}

static bool sim_write(Link *link, Span bytes, cfa_error *error)
{
    SimLink *sim = (SimLink *)link;
    unsigned baud = device_baud(sim->cable.device);
    if (baud == BAUD_USB || baud == sim->baud)
        cable_feed(&sim->cable, bytes, sim_now_us(link));
    return check_plugged_in(sim, error);
}

static bool sim_read(Link *link, uint8_t *bytes, size_t *size, int64_t deadline_us,
                     cfa_error *error)
{
    SimLink *sim = (SimLink *)link;
    sleep_until(sim, MIN_OF(deadline_us, cable_next_event_us(&sim->cable)));
    *size = cable_collect(&sim->cable, sim_now_us(link), bytes, *size);
    return check_plugged_in(sim, error);
}

static bool sim_set_baud(Link *link, unsigned baud, cfa_error *error)
{
    ((SimLink *)link)->baud = baud;
    return check_plugged_in((SimLink *)link, error);
}

static void sim_close(Link *link)
{
    cable_stop(&((SimLink *)link)->cable);
}

Link *sim_link_start(SimLink *sim, Device *device, bool virtual_clock)
{
    static const LinkMethods methods = {sim_write, sim_read, sim_set_baud, sim_now_us, sim_close};
    *sim = (SimLink){.link = {.methods = &methods,
                              .is_usb = device_baud(device) == BAUD_USB,
                              .latency_ms = device->settings.latency_ms},
                     .virtual_clock = virtual_clock};
    cable_start(&sim->cable, device);
    return &sim->link;
}
