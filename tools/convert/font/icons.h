/* --icon: from a name to a character, and the font that has it. */
#ifndef FONT_ICONS_H
#define FONT_ICONS_H

#include "tools/convert/typeface/rasteriser.h"

typedef struct {
    const char *name;
    uint32_t character;
    size_t face;
} Icon;

typedef struct {
    Buffer items;
} IconList;

bool icons_find(const Rasteriser *faces, size_t face_count, const StringList *names,
                IconList *icons, cfa_error *error);

static inline size_t icon_count(const IconList *list)
{
    return list->items.size / sizeof(Icon);
}

static inline const Icon *icon_at(const IconList *list, size_t position)
{
    return (const Icon *)list->items.data + position;
}

#endif
