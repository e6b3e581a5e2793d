/* The virtual module as one more link, inside the process. */
#ifndef PORTS_SIM_LINK_H
#define PORTS_SIM_LINK_H

#include "libcfa/link/link.h"
#include "tools/sim/ports/cable.h"

#define SIM_PORT_PREFIX "sim:"
/* What such a port keeps in its folder. */
#define SIM_CARD_NAME "card"
#define SIM_STATE_NAME "state"

/* On a virtual clock, waiting takes no time. The caller owns the struct and the device. */
typedef struct {
    Link link;
    Cable cable;
    bool virtual_clock;
    int64_t virtual_us;
    unsigned baud;
} SimLink;

Link *sim_link_start(SimLink *sim, Device *device, bool virtual_clock);

/* Opens "FOLDER[,setting=value]...". The card and the screen persist in the folder. */
Link *sim_folder_open(const char *port, SimObserver observer, cfa_error *error);

#endif
