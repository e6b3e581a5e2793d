#include "tools/sim/ports/pty_server.h"

#include "formats/protocol/wire.h"
#include "formats/system/clock.h"

/* Sleeps overshoot, which would delay every paced reply, so wake this early and poll instead. */
enum { WAKE_EARLY_US = 500 };

/* A client whose baud rate is not one that the modules support is treated as matching. */
static bool rates_agree(const Pty *pty, const Cable *cable)
{
    unsigned ours = device_baud(cable->device), theirs = pty_baud(pty);
    return ours == BAUD_USB || theirs == 0 || ours == theirs;
}

bool pty_serve(Pty *pty, Cable *cable, int64_t duration_us)
{
    int64_t end_us = monotonic_us() + duration_us;
    while (!cable->unplugged && monotonic_us() < end_us) {
        uint8_t bytes[4096];
        int64_t wake_us = MIN_OF(end_us, cable_next_event_us(cable) - WAKE_EARLY_US);
        size_t size = pty_read(pty, bytes, sizeof bytes, wake_us);
        if (size > 0 && rates_agree(pty, cable))
            cable_feed(cable, (Span){bytes, size}, monotonic_us());
        size = cable_collect(cable, monotonic_us(), bytes, sizeof bytes);
        pty_write(pty, (Span){bytes, size});
    }
    pty_clear_exclusive(pty);
    return !cable->unplugged;
}
