/* Colour glyphs, and glyphs from bitmaps of another size, as coverage. */
#ifndef TYPEFACE_COLOUR_H
#define TYPEFACE_COLOUR_H

#include "formats/support/bytes.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    FT_Bitmap bitmap; /* a byte a pixel */
    int left, top;
} Coverage;

/* Scales what the slot has rendered, a byte or four a pixel. The result's pixels are in `store`. */
bool colour_to_coverage(const FT_Bitmap *source, int left, int top, double scale, Buffer *store,
                        Coverage *result);

/* Why a glyph of this font may come out blank, or NULL if there is no such reason. */
const char *colour_failure_reason(FT_Face face);

#endif
