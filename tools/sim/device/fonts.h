/* The virtual CFA835's fonts, which it loads from its card. */
#ifndef DEVICE_FONTS_H
#define DEVICE_FONTS_H

#include "tools/sim/device/device.h"

ModuleCode read_font(Device *device, const char *name, CffFont *font);
/* The font in a slot, read from the card if need be, or NULL. */
const CffFont *slot_font(Device *device, unsigned slot);
/* `flags` are those with which the font was loaded. */
bool is_monospace(const CffFont *font, unsigned flags);

/* Draws a glyph with its cell's corner at x, y, and returns its advance. */
int draw_glyph(Device *device, unsigned slot, uint32_t code, int x, int y, Bitmap *target);

/* Turns a packet's text into codes, up to any NUL. False when it is not in that encoding. */
bool decode_text(Device *device, Span text, bool is_utf16, uint32_t codes[PACKET_DATA_MAX],
                 size_t *count);

#endif
