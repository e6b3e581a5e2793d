/* The options that pictures and videos share. */
#ifndef PICTURE_SETTINGS_H
#define PICTURE_SETTINGS_H

#include "tools/asset/panel.h"
#include "tools/base/options.h"

enum { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };
enum { DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSION };
enum { FLIP_HORIZONTAL = 1, FLIP_VERTICAL = 2 };

/* An element of an SVG that is not drawn, but only measured. */
typedef struct {
    const char *id;
    enum { CUTOUT_NOT_SVG, CUTOUT_MISSING, CUTOUT_FOUND } outcome;
    Rect box; /* in the output */
} Cutout;

typedef struct {
    Rect crop;
    int quarter_turns;
    unsigned flips;
    Point size; /* x is UNSET to follow the source */
    int fit;
    int align; /* 0 to 8, in reading order */
    int scale;
    bool pixel_art, square_pixels;

    int panel;
    const char *background;
    bool auto_levels, invert;
    double sharpen, contrast, gamma;
    int shades, dither;

    /* These are no options. */
    bool transparent; /* keep 0 for clear pixels alone */
    uint8_t
        *alpha; /* if set, it gets each pixel's alpha, and the ink is not blended with the glass */
    Cutout *cutouts;
    size_t cutout_count;
} PictureSettings;

extern const OptionTable picture_option_table;
extern const PictureSettings picture_defaults;
extern const char *const dither_names[];
extern const char *const place_names[]; /* as `align` numbers them */

#endif
