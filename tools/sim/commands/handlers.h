/* What the device's command handlers share. */
#ifndef COMMANDS_HANDLERS_H
#define COMMANDS_HANDLERS_H

#include "tools/sim/device/device.h"

/* Adds its answer to `reply`, which already holds any subcommand. */
typedef ModuleCode Handler(Device *device, const Packet *command, Packet *reply);

Handler execute_system, execute_text, execute_font, execute_file, execute_graphics, execute_video;

static inline bool has_graphics(const Device *device)
{
    return device->model->abilities & CAN_GRAPHICS;
}

static inline ModuleCode valid_if(bool valid)
{
    return valid ? CODE_OK : CODE_BAD_ARGUMENT;
}

/* `message` must be a literal. The same one is not made twice in a row. */
void device_warn(Device *device, const char *message);

DisplayState factory_state(const Device *device);
void load_boot_state(Device *device);
void clear_screen(Device *device);

/* Draws a character cell into a CFA835's pixels, past any manual flush. */
void draw_text_cell(Device *device, int column, int row);

/* Text as a font takes it, up to any NUL. False when it is not in that encoding. */
bool decode_text(Device *device, Span text, bool is_utf16, uint32_t codes[PACKET_DATA_MAX],
                 size_t *count);

/* The font in a slot, read from the card if need be, or NULL. */
const CffFont *slot_font(Device *device, unsigned slot);

/* Draws a glyph with its cell's corner at x, y, and returns its advance. */
int draw_glyph(Device *device, unsigned slot, uint32_t code, int x, int y, Bitmap *target);

/* Stores a pixel as the hardware would, unless it is off the panel. */
void plot(Device *device, int x, int y, unsigned ink);

/* The same, under the flags of a stream or a BMP. */
void plot_flagged(Device *device, int x, int y, unsigned ink, unsigned flags);
void flush_if_automatic(Device *device);

ModuleCode start_stream(Device *device, const Packet *command);
ModuleCode draw_shape(Device *device, const Packet *command);

#endif
