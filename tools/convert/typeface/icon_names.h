/* Listing the names of an icon font's glyphs, from its glyph names and from its ligatures. */
#ifndef TYPEFACE_ICON_NAMES_H
#define TYPEFACE_ICON_NAMES_H

#include "tools/base/json.h"
#include "tools/convert/typeface/rasteriser.h"

typedef enum {
    ICON_NAMES_ALL,
    ICON_NAMES_TO_OFFER, /* not the numbers that a font editor made up, such as _473 */
} IconNameChoice;

/* Returns a new JSON object that maps each name, as icon_plain_name() has it, to its character. */
json_t *icon_names(const Rasteriser *rasteriser, IconNameChoice choice);

/* Normalises a name: lower case, with dashes for underscores and spaces. */
Text icon_plain_name(const char *name);

/* Whether it is in one of Unicode's private use areas. */
static inline bool character_is_private(uint32_t character)
{
    return (character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000;
}

#endif
