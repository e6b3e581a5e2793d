/* The glyph data of the font in cell_font.h. */
#ifndef ASSET_CELL_GLYPHS_H
#define ASSET_CELL_GLYPHS_H

#include "formats/protocol/model.h"

enum { GLYPH_WIDTH = 5 };

/* Several glyphs, drawn as text with '#' for a lit pixel. `characters` ends with 0. */
typedef struct {
    const uint32_t *characters;
    const char *rows[CELL_HEIGHT]; /* the glyphs side by side, a space apart */
} GlyphStrip;

/* An accent, and the accented characters that are made by adding it to a plain letter. */
typedef struct {
    const uint32_t *characters;
    const char *letters; /* the plain letter for each of `characters` */
    uint8_t rows[2];     /* the accent's pixels, for the top of the cell */
} Accent;

extern const GlyphStrip glyph_strips[];
extern const size_t glyph_strip_count;
extern const Accent accents[];
extern const size_t accent_count;

#endif
