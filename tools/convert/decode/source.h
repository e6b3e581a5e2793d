/* The types and helpers that all decoders share: a picture's size, orientation and pixels. */
#ifndef DECODE_SOURCE_H
#define DECODE_SOURCE_H

#include "formats/support/bytes.h"

enum { SOURCE_SIDE_MAX = 65500, SOURCE_MEGAPIXELS_MAX = 256 };

/* How to turn the stored picture upright: transpose first, then mirror. */
typedef struct {
    bool transpose, flip_x, flip_y;
} Orientation;

typedef struct {
    int64_t width, height; /* as stored */
    Orientation orientation;
    double pixel_aspect; /* a stored pixel's width over its height; 0 for square */
    bool is_native;      /* made for the panel, so its aspect needs no correction */
    bool limited_range;  /* black is 16 and white 235 */
    bool is_keyed; /* its decoder has made the key colour transparent, before turning it grey */
} SourceShape;

/* A colour that stands for transparency. */
typedef struct {
    bool is_set;
    uint32_t rgb; /* 0xRRGGBB */
} KeyColour;

static inline uint32_t rgb_of(unsigned red, unsigned green, unsigned blue)
{
    return red << 16 | green << 8 | blue;
}

static inline bool is_key_colour(KeyColour key, uint32_t rgb)
{
    return key.is_set && key.rgb == rgb;
}

/* Each value is also the number of bytes in a pixel. Alpha is not premultiplied. */
typedef enum { LAYOUT_GREY = 1, LAYOUT_GREY_ALPHA, LAYOUT_RGB, LAYOUT_RGBA } PixelLayout;

typedef struct {
    SourceShape shape;
    PixelLayout layout;
    const uint8_t *pixels;
    ptrdiff_t stride; /* bytes from one row to the next */
} Frame;

/* A rectangle of a source picture, in its stored pixels. */
typedef struct {
    double x, y, width, height;
} Window;

/* Converts RGB to grey with the weights of Rec. 709 and sRGB. A grey keeps its value exactly. */
static inline uint8_t luma(unsigned red, unsigned green, unsigned blue)
{
    return (uint8_t)((13933 * red + 46871 * green + 4732 * blue + 32768) >> 16);
}

/* Undoes the multiplication of a grey by its alpha. */
static inline uint8_t unpremultiplied(unsigned grey, unsigned alpha)
{
    if (grey >= alpha)
        return alpha ? 255 : 0;
    return (uint8_t)((grey * 255 + alpha / 2) / alpha);
}

#define fail_damaged_picture(error, kind, why)                                                     \
    fail_data(error, "the " kind " is cut off or damaged (%s); export it again", why)

static inline bool check_source_size(int64_t width, int64_t height, cfa_error *error)
{
    if (width < 1 || height < 1)
        return fail_data(error, "the picture is damaged: it has no pixels");
    if (width > SOURCE_SIDE_MAX || height > SOURCE_SIDE_MAX ||
        width * height > SOURCE_MEGAPIXELS_MAX * INT64_C(1000000))
        return fail_data(
            error,
            "%lldx%lld is over the limit of %d pixels a side and %d megapixels; export it smaller",
            (long long)width, (long long)height, SOURCE_SIDE_MAX, SOURCE_MEGAPIXELS_MAX);
    return true;
}

#endif
