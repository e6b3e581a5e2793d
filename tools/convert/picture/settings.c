#include "tools/convert/picture/settings.h"

#include <string.h>
#include <strings.h>

const PictureSettings picture_defaults = {
    .size = {UNSET, UNSET},
    .align = 4,
    .contrast = 1,
    .gamma = 1,
    .shades = SHADE_COUNT,
};

const char *const dither_names[] = {"none", "ordered", "diffusion", NULL};
static const char *const fits[] = {"contain", "cover", "stretch", NULL};
static const char *const turns[] = {"0", "90", "180", "270", NULL};
static const char *const flips[] = {"horizontal", "vertical", NULL};
const char *const align_names[] = {"top-left", "top",         "top-right", "left",         "centre",
                                   "right",    "bottom-left", "bottom",    "bottom-right", NULL};

enum { SHEET_FLAGS = OPTION_NOT_FOR_BACKGROUND | OPTION_NOT_SHARED };

#define AT(field) offsetof(PictureSettings, field)
static const Option options[] = {
    {"size", OPT_SIZE, AT(size), "WxH",
     "the size of the result (default: the source's, shrunk if it does not fit)", BETWEEN(1, 65535),
     .flags = OPTION_COMMON | OPTION_NOT_FOR_BACKGROUND, LABEL("Size", PLACE)},
    {"fit", OPT_CHOICE, AT(fit), "HOW",
     "if its shape differs: add margins (contain, the default), crop it (cover), or distort it "
     "(stretch)",
     ONE_OF(fits), .flags = OPTION_COMMON, LABEL("Fitting", PLACE)},
    {"align", OPT_CHOICE, AT(align), "WHERE",
     "where it sits when it gets margins or is cropped (default centre)", ONE_OF(align_names),
     .flags = OPTION_NOT_FOR_BACKGROUND, LABEL("Alignment", PLACE)},
    {"crop", OPT_RECT, AT(crop), "X,Y,W,H",
     "use only this part of the source, in the source's pixels", BETWEEN(0, SOURCE_SIDE_MAX),
     LABEL("Part to use", PLACE)},
    {"tiles", OPT_SIZE, AT(tiles.size), "WxH",
     "cut a sprite sheet into tiles of this size, in reading order", BETWEEN(1, SOURCE_SIDE_MAX),
     .flags = SHEET_FLAGS, LABEL("Size of a tile", SPRITES)},
    {"tile-gap", OPT_INT, AT(tiles.gap), "PX", "the space between the sheet's tiles",
     BETWEEN(0, SOURCE_SIDE_MAX), .flags = SHEET_FLAGS, LABEL("Gap between tiles", SPRITES)},
    {"tile-margin", OPT_INT, AT(tiles.margin), "PX", "the space around the sheet's tiles",
     BETWEEN(0, SOURCE_SIDE_MAX), .flags = SHEET_FLAGS, LABEL("Margin", SPRITES)},
    {"tile-names", OPT_TEXTS, AT(tiles.names), "NAMES",
     "the tiles' names, with commas between (default: their numbers, from 0)", NO_LIMITS,
     .flags = SHEET_FLAGS, LABEL("Names of the tiles", SPRITES)},
    {"tile", OPT_TEXT, AT(tiles.only), "NAME", "take only the sheet's tile of this name or number",
     NO_LIMITS, .flags = SHEET_FLAGS, LABEL("Only this tile", SPRITES)},
    {"tag", OPT_TEXT, AT(tiles.tag), "NAME",
     "take one animation of a sheet, from the JSON that Aseprite or TexturePacker wrote beside it",
     NO_LIMITS, .flags = SHEET_FLAGS, LABEL("Animation", SPRITES)},
    {"key-colour", OPT_COLOUR, AT(key_colour), "COLOUR",
     "make the pixels of exactly this colour transparent, such as #ff00ff", NO_LIMITS,
     LABEL("Colour to make clear", LOOK)},
    {"rotate", OPT_CHOICE, AT(quarter_turns), "DEGREES",
     "turn it clockwise by so many degrees, after cropping", ONE_OF(turns),
     .flags = OPTION_NOT_FOR_BACKGROUND, LABEL("Turn", PLACE)},
    {"flip", OPT_CHOICES, AT(flips), "HOW", "mirror it, after rotating", ONE_OF(flips),
     .flags = OPTION_NOT_FOR_BACKGROUND, LABEL("Mirror", PLACE)},
    {"scale", OPT_INT, AT(scale), "N", "enlarge N times with hard edges, for pixel art",
     BETWEEN(1, PANEL_WIDTH), LABEL("Enlarge", PLACE)},
    {"pixel-art", OPT_FLAG, AT(pixel_art), NULL,
     "enlarge it with hard edges, by the largest whole number that fits; or shrink art that was "
     "exported at a whole multiple",
     NO_LIMITS, LABEL("Keep pixels sharp", PLACE)},
    {"square-pixels", OPT_FLAG, AT(square_pixels), NULL,
     "when it is scaled, do not widen it to make up for the display's tall pixels", NO_LIMITS,
     LABEL("Treat pixels as square", PLACE)},
    {"panel", OPT_CHOICE, AT(panel), "PANEL",
     "the display's colours: dark on white (the default), dark on yellow, or white on blue",
     ONE_OF(panel_names), LABEL("Glass", LOOK)},
    {"background", OPT_COLOUR, AT(background), "COLOUR",
     "the colour behind transparent pixels: black, white, 0-255 or #RRGGBB (default: that of the "
     "empty display)",
     NO_LIMITS, .flags = OPTION_NOT_FOR_BACKGROUND, LABEL("Background", LOOK)},
    {"auto-levels", OPT_FLAG, AT(auto_levels), NULL, "stretch the tones to fill black to white",
     NO_LIMITS, LABEL("Stretch the tones", LOOK)},
    {"sharpen", OPT_REAL, AT(sharpen), "AMOUNT", "sharpen the edges; about 0.5 suits a photograph",
     BETWEEN(0, 10), LABEL("Sharpen", LOOK)},
    {"contrast", OPT_REAL, AT(contrast), "FACTOR", "more contrast above 1, and less below it",
     BETWEEN(0, 100), .flags = OPTION_COMMON, LABEL("Contrast", LOOK)},
    {"gamma", OPT_REAL, AT(gamma), "GAMMA", "above 1 lightens the middle tones", BETWEEN(0.1, 10),
     .flags = OPTION_COMMON, LABEL("Brightness", LOOK)},
    {"invert", OPT_FLAG, AT(invert), NULL, "make a negative", NO_LIMITS, .flags = OPTION_COMMON,
     LABEL("Negative", LOOK)},
    {"shades", OPT_INT, AT(shades), "N",
     "how many greys to use, from 2 to 32 (the default); hardware 2.0 shows 16",
     BETWEEN(2, SHADE_COUNT), .flags = OPTION_NEEDS_PIXELS, LABEL("Number of greys", LOOK)},
    {"dither", OPT_CHOICE, AT(dither), "KIND",
     "mix dots to imitate more greys; the file gets larger (default none)", ONE_OF(dither_names),
     .flags = OPTION_COMMON, LABEL("Dithering", LOOK)},
};

const OptionTable picture_option_table = OPTION_TABLE("Picture", options, picture_defaults);

bool parse_rgb(const char *text, uint32_t *rgb)
{
    const char *digits = text + (text[0] == '#'), *end = text;
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    unsigned value = (unsigned)strtoul(digits, NULL, 16);
    long grey;
    if (strcasecmp(text, "black") == 0 || strcasecmp(text, "white") == 0)
        *rgb = strcasecmp(text, "black") == 0 ? 0 : 0xFFFFFF;
    else if (count == 6 && !digits[count])
        *rgb = value;
    else if (count == 3 && !digits[count] && digits != text)
        *rgb = rgb_of(value >> 8, value >> 4 & 0xF, value & 0xF) * 17;
    else if (take_integer(&end, &grey) && !*end && grey >= 0 && grey <= 255)
        *rgb = (uint32_t)grey * 0x010101;
    else
        return false;
    return true;
}

KeyColour picture_key_colour(const PictureSettings *settings)
{
    KeyColour key = {0};
    key.is_set = settings->key_colour && parse_rgb(settings->key_colour, &key.rgb);
    return key;
}
