/* Looking up the names given to --icon: which character each is, and which typeface has it. */
#ifndef FONT_ICONS_H
#define FONT_ICONS_H

#include "tools/convert/typeface/rasteriser.h"

typedef struct {
    const char *name;
    uint32_t character;
    size_t face; /* an index into the `faces` of icons_find() */
} Icon;

typedef struct {
    Buffer items;
} IconList;

/* Appends an Icon for each name. An unknown name fails, with the nearest names in the message. */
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
