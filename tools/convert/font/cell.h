/* Fitting glyphs into the format's one cell, which knows no bearings. */
#ifndef FONT_CELL_H
#define FONT_CELL_H

#include "tools/convert/font/glyph_renderer.h"

typedef struct {
    int width, height;
    int baseline; /* rows above it */
    bool monospace;
} FontCell;

/* Draws the glyphs at the size that the options call for, and places each in the cell. */
bool cell_fit(GlyphRenderer *renderer, FontCell *cell, cfa_error *error);

#endif
