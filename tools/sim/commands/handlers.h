/* The handlers of each group of commands. */
#ifndef COMMANDS_HANDLERS_H
#define COMMANDS_HANDLERS_H

#include "tools/sim/device/device.h"

/* Adds its answer to `reply`, which already holds any subcommand. */
typedef ModuleCode Handler(Device *device, const Packet *command, Packet *reply);

Handler execute_system, execute_text, execute_font, execute_file, execute_graphics, execute_video;

static inline ModuleCode valid_if(bool valid)
{
    return valid ? CODE_OK : CODE_BAD_ARGUMENT;
}

/* Commands 40.6 to 40.8: lines, rectangles and circles. */
ModuleCode draw_shape(Device *device, const Packet *command);

#endif
