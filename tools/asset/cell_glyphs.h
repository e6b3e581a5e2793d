/* The drawings behind cell_font.h. */
#ifndef ASSET_CELL_GLYPHS_H
#define ASSET_CELL_GLYPHS_H

#include "formats/protocol/model.h"

enum { GLYPH_WIDTH = 5 };

typedef struct {
    const uint32_t *characters;
    const char *rows[CELL_HEIGHT]; /* side by side, a space apart */
} GlyphStrip;

typedef struct {
    const uint32_t *characters;
    const char *letters; /* the same, without the accent */
    uint8_t rows[2];
} Accent;

extern const GlyphStrip glyph_strips[];
extern const size_t glyph_strip_count;
extern const Accent accents[];
extern const size_t accent_count;

#endif
