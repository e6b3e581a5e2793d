/* Everything in a layout that leads somewhere: a key, the timer, or an item of a list. */
#ifndef CONVERT_SCREEN_LAYOUT_LINKS_H
#define CONVERT_SCREEN_LAYOUT_LINKS_H

#include "tools/convert/screen/item_links.h"

/* Starts zeroed. */
typedef struct {
    const Section *section;
    const Entry *entry;
    ItemLink link; /* its item is empty but for on-item */
    size_t next_section, next_entry;
} LayoutLink;

/* Moves on to the next one. False after the last. */
bool layout_next_link(Layout *layout, LayoutLink *found);

#endif
