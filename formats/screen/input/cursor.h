/* Drawing an input that has the focus, or is being edited. */
#ifndef INPUT_CURSOR_H
#define INPUT_CURSOR_H

#include "formats/screen/text/fitting.h"

/* The part under the cursor is inverted, and the box is underlined. */
void cursor_draw(const Field *field, Bitmap *shades);

/* The part under the cursor is in brackets or, where those have no room, inverted. */
void cursor_draw_cells(const Field *field, CellFrame *frame);

/* Puts > before the text that has been drawn, or < after it, or else inverts its first cell. */
void focus_mark_cells(const Field *field, TextRoom room, CellFrame *frame);

#endif
