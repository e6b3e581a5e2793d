/* The file that keeps a virtual module's state between commands. */
#ifndef PORTS_SAVED_STATE_H
#define PORTS_SAVED_STATE_H

#include "tools/sim/device/device.h"

void saved_state_write(const Device *device, Buffer *file);

/* Loads the state into a device that has just been started. */
bool saved_state_read(Span file, Device *device, cfa_error *error);

#endif
