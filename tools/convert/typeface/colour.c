#include "tools/convert/typeface/colour.h"

#include "tools/convert/decode/source.h"

#include <math.h>

#include FT_TRUETYPE_TABLES_H

/* The ink for white. Light colours get some ink, so that a pale emoji keeps its outline. */
static const float WHITE_INK = 0.15F;

static float ink_at(const FT_Bitmap *source, int x, int y)
{
    const uint8_t *row = source->buffer + (ptrdiff_t)y * source->pitch;
    if (source->pixel_mode != FT_PIXEL_MODE_BGRA)
        return (float)row[x] / (float)MAX_OF(source->num_grays - 1, 1);
    const uint8_t *pixel = row + (ptrdiff_t)4 * x; /* premultiplied */
    if (pixel[3] == 0)
        return 0;
    float darkness = MAX_OF(1 - (float)luma(pixel[2], pixel[1], pixel[0]) / (float)pixel[3], 0);
    float lifted = (darkness + sqrtf(darkness)) / 2;
    return (float)pixel[3] / 255 * (WHITE_INK + (1 - WHITE_INK) * lifted);
}

static double overlap(int pixel, double start, double length)
{
    return fmin(pixel + 1, start + length) - fmax(pixel, start);
}

static float average(const FT_Bitmap *source, double left, double top, double side)
{
    double sum = 0;
    for (int y = (int)fmax(floor(top), 0); y < (int)source->rows && y < top + side; y++)
        for (int x = (int)fmax(floor(left), 0); x < (int)source->width && x < left + side; x++)
            sum += ink_at(source, x, y) * overlap(x, left, side) * overlap(y, top, side);
    return (float)(sum / (side * side));
}

bool colour_to_coverage(const FT_Bitmap *source, int left, int top, double scale, Buffer *store,
                        Coverage *result)
{
    result->left = (int)floor(left * scale);
    result->top = (int)ceil(top * scale);
    int width = (int)ceil((left + (int)source->width) * scale) - result->left;
    int height = result->top - (int)floor((top - (int)source->rows) * scale);
    size_t count = (size_t)width * (size_t)height;
    buffer_truncate(store, 0);
    float *inks = (float *)buffer_extend(store, count * (sizeof *inks + 1));
    if (!inks)
        return false;

    float darkest = WHITE_INK;
    for (int y = 0, at = 0; y < height; y++) {
        for (int x = 0; x < width; x++, at++) {
            inks[at] = average(source, (result->left + x) / scale - left,
                               top - (result->top - y) / scale, 1 / scale);
            darkest = MAX_OF(darkest, inks[at]);
        }
    }
    /* The glyph's darkest colour gets full ink, so that it is as strong as the text beside it. */
    uint8_t *bytes = (uint8_t *)(inks + count);
    for (size_t i = 0; i < count; i++)
        bytes[i] = (uint8_t)lrintf(inks[i] / darkest * 255);
    result->bitmap = (FT_Bitmap){.rows = (unsigned)height,
                                 .width = (unsigned)width,
                                 .pitch = width,
                                 .buffer = bytes,
                                 .num_grays = 256,
                                 .pixel_mode = FT_PIXEL_MODE_GRAY};
    return true;
}

const char *colour_failure_reason(FT_Face face)
{
    uint8_t version[2] = {0};
    FT_ULong size = sizeof version;
    if (FT_Load_Sfnt_Table(face, FT_MAKE_TAG('C', 'O', 'L', 'R'), 0, version, &size) == 0 &&
        version[1] > 0)
        return "its colour glyphs are COLRv1, which cfa cannot draw; use its CBDT, COLRv0 or plain "
               "version";
    size = sizeof version;
    if (FT_Load_Sfnt_Table(face, FT_MAKE_TAG('S', 'V', 'G', ' '), 0, version, &size) == 0)
        return "its colour glyphs are SVG, which cfa cannot draw; use its CBDT, COLRv0 or plain "
               "version";
    return FT_HAS_COLOR(face) ? "some of its colour glyphs do not decode" : NULL;
}
