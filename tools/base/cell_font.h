/* Our own 5x8 drawing of the modules' character ROMs. It is an approximation of their looks. */
#ifndef BASE_CELL_FONT_H
#define BASE_CELL_FONT_H

#include "formats/bitmap.h"
#include "formats/splash.h"

/* False when we have no drawing of the character. */
bool cell_font_draw(uint32_t character, Cell *cell);

/* What a ROM code or a special character looks like. */
Cell text_screen_cell(const Model *model, const TextScreen *screen, unsigned code);

/* Where a cell's pixels are in the picture that text_screen_render() makes. */
Rect text_screen_cell_area(const Model *model, int column, int row);
void text_screen_paint_cell(const Model *model, const TextScreen *screen, int column, int row,
                            Bitmap *picture);

/* The whole glass, a byte a pixel, with the CFA533's gaps as blank pixels. */
void text_screen_render(const Model *model, const TextScreen *screen, Bitmap *picture);

#endif
