/* A virtual module inside the process, as a link for cfa_open_link(). */
#ifndef PORTS_SIM_LINK_H
#define PORTS_SIM_LINK_H

#include "tools/sim/ports/cable.h"

#include <cfa/cfa.h>

typedef struct {
    Cable cable;
    bool virtual_clock;
    int64_t virtual_us;
    unsigned baud;
} SimLink;

/* On a virtual clock, waiting takes no time. The caller owns `sim` and the device. */
cfa_link sim_link_start(SimLink *sim, Device *device, bool virtual_clock);

#endif
