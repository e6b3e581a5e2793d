/* Looking up the names given to --icon: which character each is, and which typeface has it. */
#ifndef FONT_ICONS_H
#define FONT_ICONS_H

#include "tools/base/array.h"
#include "tools/convert/typeface/rasteriser.h"

typedef struct {
    char name[ICON_NAME_BYTES];
    uint32_t character;
    uint32_t fixed_code; /* from NAME=CODE, or 0 */
    size_t face;         /* an index into the `faces` of icons_find() */
} Icon;

typedef ARRAY_OF(Icon) IconList;

/* Appends an Icon for each name, and for each picture that is a glyph. An unknown name fails, with
 * the nearest names in the message. */
bool icons_find(const Rasteriser *faces, size_t face_count, const StringList *names,
                IconList *icons, cfa_error *error);

static inline size_t icon_count(const IconList *list)
{
    return list->count;
}

static inline const Icon *icon_at(const IconList *list, size_t position)
{
    return &list->items[position];
}

#endif
