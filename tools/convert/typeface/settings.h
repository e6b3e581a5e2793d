/* The options of cfa font. */
#ifndef TYPEFACE_SETTINGS_H
#define TYPEFACE_SETTINGS_H

#include "tools/base/options.h"

enum { HINTING_LIGHT, HINTING_FULL, HINTING_AUTO, HINTING_NONE };
enum { PRESET_TEXT };

/* When the source is a .cff, a field that is UNSET takes its value from that font. */
typedef struct {
    double size;
    int height, preset;
    int index, weight;
    const char *instance;
    StringList axes, fallbacks, features;

    StringList ranges, chars, texts, maps, icons, pictures;
    const char *icon_names;
    bool strict, compact;

    bool no_antialias, mono, tabular, correct_aspect;
    int hinting, ink_max, layout;
    int spacing, line_spacing;
    Point offset;
    const char *retouch;
} FontSettings;

extern const OptionTable font_option_table;
extern const FontSettings font_defaults;

/* Whether any option says which characters to take. */
static inline bool font_selects_characters(const FontSettings *settings)
{
    return settings->ranges.count + settings->chars.count + settings->texts.count +
               settings->maps.count + settings->icons.count >
           0;
}

/* For `spacing` and `line_spacing`, where -1 is a value like any other. */
enum { SPACING_UNSET = -1000 };

static inline int spacing_or(int given, int otherwise)
{
    return given == SPACING_UNSET ? otherwise : given;
}

/* Whether NAME.map.json and NAME.map.h are written with the font. */
static inline bool font_needs_maps(const FontSettings *settings)
{
    return settings->compact || settings->icons.count > 0 || settings->pictures.count > 0;
}

#endif
