/* Converting colour glyphs, and bitmaps of another size, to 8-bit coverage. */
#ifndef TYPEFACE_COLOUR_H
#define TYPEFACE_COLOUR_H

#include "formats/support/bytes.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    FT_Bitmap bitmap; /* one byte for each pixel */
    int left, top;    /* as FreeType's bitmap_left and bitmap_top */
} Coverage;

/*
 * Scales a rendered glyph, grey or BGRA, whose bearings are `left` and `top`. The result's pixels
 * replace the contents of `store`. Returns false when memory runs out.
 */
bool colour_to_coverage(const FT_Bitmap *source, int left, int top, double scale, Buffer *store,
                        Coverage *result);

/* Why a glyph of this font may come out blank, or NULL if there is no such reason. */
const char *colour_failure_reason(FT_Face face);

#endif
