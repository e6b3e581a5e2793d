/* Our own 5x8 drawing of the modules' character ROMs. It is an approximation of their looks. */
#ifndef ASSET_CELL_FONT_H
#define ASSET_CELL_FONT_H

#include "formats/draw/bitmap.h"
#include "formats/files/splash.h"

/* False when we have no drawing of the character. */
bool cell_font_draw(uint32_t character, Cell *cell);

/* Paints one cell of the picture that text_screen_render() makes. */
void text_screen_paint_cell(const Model *model, const TextScreen *screen, int column, int row,
                            Bitmap *picture);

/* The whole glass, a byte a pixel, with the CFA533's gaps as blank pixels. */
void text_screen_render(const Model *model, const TextScreen *screen, Bitmap *picture);

#endif
