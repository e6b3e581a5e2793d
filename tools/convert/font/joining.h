/*
 * Box-drawing and block characters, which must meet their neighbours. Fonts make them overhang for
 * that, but in a .cff they must fill their cell exactly.
 */
#ifndef FONT_JOINING_H
#define FONT_JOINING_H

#include "tools/convert/typeface/glyph.h"

bool glyph_joins(const Glyph *glyph);

/* Cuts off the ink beyond the glyph's advance. Its new pixels are appended to `store`. */
void joining_cut_overhang(Glyph *glyph, Buffer *store);

/* Whether the glyph has ink beyond its advance, but none darker than `faint`. */
bool joining_has_faint_overhang(const Glyph *glyph, int faint);

/* Continues the glyph's lines to the edges of a cell of this height, whose width is its advance. */
void joining_fill_cell(Glyph *glyph, int baseline, int height, Buffer *store);

#endif
