/* The port sim:FOLDER, a virtual module whose card and screen last from one command to the next. */
#ifndef PORTS_SIM_FOLDER_H
#define PORTS_SIM_FOLDER_H

#include "tools/sim/ports/sim_link.h"

#define SIM_PORT_PREFIX "sim:"

/* What such a port keeps in its folder. */
#define SIM_CARD_NAME "card"
#define SIM_STATE_NAME "state"

/* Opens "FOLDER[,setting=value]...". Closing the link saves the module's state. */
bool sim_folder_open(const char *port, SimObserver observer, cfa_link *link, cfa_error *error);

#endif
