/* Choosing a .cff font's size and cell. All its glyphs share one cell size, with no bearings. */
#ifndef FONT_CELL_H
#define FONT_CELL_H

#include "tools/convert/font/glyph_renderer.h"

typedef struct {
    int width, height;
    int baseline; /* the number of rows above the baseline */
    bool monospace;
} FontCell;

/* Draws the glyphs at the size that the options call for, and places each in the cell. */
bool cell_fit(GlyphRenderer *renderer, FontCell *cell, cfa_error *error);

#endif
