/* The virtual module's character cells, which a CFA835 draws into its pixels. */
#ifndef DEVICE_CELLS_H
#define DEVICE_CELLS_H

#include "tools/sim/device/device.h"

/* The font that has replaced the built-in one, or NULL. */
const CffFont *text_font(Device *device);

/* Both draw at once, even while flushing is manual. draw_text_cell() uses the stored code. */
void draw_character(Device *device, int column, int row, uint32_t code);
void draw_text_cell(Device *device, int column, int row);

void clear_screen(Device *device);

#endif
