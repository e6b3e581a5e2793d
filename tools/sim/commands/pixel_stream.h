/* Command 40.2, decoded a byte at a time and without the host's own RLE code. */
#ifndef COMMANDS_PIXEL_STREAM_H
#define COMMANDS_PIXEL_STREAM_H

#include "tools/sim/device/device.h"

ModuleCode start_stream(Device *device, const Packet *command);

/* Takes one byte of the running stream. True, with the reply, after the last. */
bool device_take_pixel_byte(Device *device, uint8_t byte, Packet *reply);

#endif
