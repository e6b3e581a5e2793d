/* What an icon font calls its glyphs: by their own names, or by the words of their ligatures. */
#ifndef TYPEFACE_ICON_NAMES_H
#define TYPEFACE_ICON_NAMES_H

#include "tools/base/json.h"
#include "tools/convert/typeface/rasteriser.h"

/* A new object, from each name in its plain form to the character. */
json_t *icon_names(const Rasteriser *rasteriser);

/* In lower case, and with dashes for underscores and spaces. */
Path icon_plain_name(const char *name);

static inline bool character_is_private(uint32_t character)
{
    return (character >= 0xE000 && character <= 0xF8FF) || character >= 0xF0000;
}

#endif
