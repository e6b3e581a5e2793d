/* The options that pictures and videos share. */
#ifndef PICTURE_SETTINGS_H
#define PICTURE_SETTINGS_H

#include "tools/asset/panel.h"
#include "tools/base/options.h"
#include "tools/convert/decode/source.h"
#include "tools/convert/decode/svg_plugin.h"

enum { FIT_CONTAIN, FIT_COVER, FIT_STRETCH };
enum { DITHER_NONE, DITHER_ORDERED, DITHER_DIFFUSION };
enum { FLIP_HORIZONTAL = 1, FLIP_VERTICAL = 2 };

/* An element of an SVG to leave undrawn. The caller sets svg.name, and loading sets the rest. */
typedef struct {
    SvgBox svg;
    bool is_in_svg; /* false if the picture is of another kind */
    Rect box;       /* its bounds in the output, if it has any */
    int baseline;   /* a text's row in the output, or UNSET */
} Placeholder;

/* How a sprite sheet is cut. Zeroed, the source is no sheet. */
typedef struct {
    Point size;
    int gap, margin;
    StringList names;
    const char *tag;
    const char *only; /* the name of the one tile to take */
} TileSettings;

typedef struct {
    TileSettings tiles;
    const char *key_colour;
    Rect crop;
    int quarter_turns;
    unsigned flips;
    Point size; /* x is UNSET to follow the source */
    int fit;
    int align; /* 0 (top left) to 8 (bottom right), in reading order */
    int scale;
    bool pixel_art, square_pixels;

    int panel;
    const char *background;
    bool auto_levels, invert;
    double sharpen, contrast, gamma;
    int shades, dither;

    /* The rest are set by the calling code, not by options. */
    bool transparent; /* reserve ink value 0 for transparent pixels */
    /* If set, it receives each pixel's alpha, and the ink is not blended with the blank panel. */
    uint8_t *alpha;
    Placeholder *placeholders;
    size_t placeholder_count;
} PictureSettings;

/* Takes black, white, a grey from 0 to 255, #RGB or #RRGGBB. */
bool parse_rgb(const char *text, uint32_t *rgb);
KeyColour picture_key_colour(const PictureSettings *settings);

extern const OptionTable picture_option_table;
extern const PictureSettings picture_defaults;
extern const char *const dither_names[];
extern const char *const align_names[]; /* indexed by `align` */

#endif
