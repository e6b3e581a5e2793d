/* Carrying out any command on a virtual module. */
#ifndef COMMANDS_EXECUTE_H
#define COMMANDS_EXECUTE_H

#include "tools/sim/device/device.h"

/* Returns false if the command starts a pixel stream, whose reply comes after the last pixel. */
bool device_execute(Device *device, const Packet *command, Packet *reply);

/* Ends a pixel stream whose time is up, and gives the error reply. */
void device_abandon_stream(Device *device, Packet *reply);

#endif
