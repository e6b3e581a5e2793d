/* A glyph between the rasteriser and the font file. */
#ifndef TYPEFACE_GLYPH_H
#define TYPEFACE_GLYPH_H

#include "formats/support/bytes.h"

typedef struct {
    uint32_t character;  /* in the source */
    uint32_t code;       /* in the font that we write */
    uint32_t asked_code; /* what a person prints for it; the font's map leads from that to `code` */
    size_t first_face;   /* an icon is not taken from the fonts before the one that names it */
    bool optional;       /* asked for only in passing, so not missed */

    uint8_t flags; /* the record's; 0 when no font has the glyph */
    bool verbatim; /* a whole cell from a .cff, to be kept as it is */
    int left, top; /* of the ink, from the pen on the baseline; top counts upwards */
    int width, height, advance;
    const Buffer *store;
    size_t offset; /* of its rows of ink values, in the store */
} Glyph;

typedef struct {
    Buffer items;
} GlyphList;

static inline size_t glyph_count(const GlyphList *list)
{
    return list->items.size / sizeof(Glyph);
}

static inline Glyph *glyph_at(const GlyphList *list, size_t position)
{
    return (Glyph *)list->items.data + position;
}

static inline const uint8_t *glyph_row(const Glyph *glyph, int y)
{
    return glyph->store->data + glyph->offset + (size_t)y * (size_t)glyph->width;
}

#endif
