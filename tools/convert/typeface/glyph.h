/* Glyph, a character on its way from the rasteriser to the font file, and lists of them. */
#ifndef TYPEFACE_GLYPH_H
#define TYPEFACE_GLYPH_H

#include "tools/base/array.h"

typedef struct {
    uint32_t character;  /* its code in the source font */
    uint32_t code;       /* its code in the font that we write */
    uint32_t asked_code; /* the code that users print; the font's map turns it into `code` */
    size_t first_face;   /* the first typeface to try; for an icon, the one that names it */
    bool optional;       /* no warning if it is missing, as with --range all */

    uint8_t flags; /* the .cff record's flags; 0 when no typeface has the glyph */
    bool verbatim; /* a whole cell from a .cff, to be kept as it is */
    int left, top; /* the ink's offset from the pen on the baseline; top counts upwards */
    int width, height, advance;
    const Buffer *store;
    size_t offset; /* where its pixels start in `store`, a byte each */
} Glyph;

typedef ARRAY_OF(Glyph) GlyphList;

static inline size_t glyph_count(const GlyphList *list)
{
    return list->count;
}

static inline Glyph *glyph_at(const GlyphList *list, size_t position)
{
    return &list->items[position];
}

static inline const uint8_t *glyph_row(const Glyph *glyph, int y)
{
    return glyph->store->data + glyph->offset + (size_t)y * (size_t)glyph->width;
}

#endif
