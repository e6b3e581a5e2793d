/* The values of on-item, which say what choosing an item of a list does. */
#ifndef SCREEN_ITEM_LINKS_H
#define SCREEN_ITEM_LINKS_H

#include "tools/convert/screen/builder.h"

typedef struct {
    Text item, action; /* composed, and without the spaces around the arrow */
} ItemLink;

/* Splits "ITEM -> ACTION" at its last arrow. Without one it returns false, and the text is the
 * item. */
bool item_link_parse(const char *text, ItemLink *link);

/* Adds it to the links of the field that is being built. */
void item_link_add(ScreenBuilder *builder, const ItemLink *link);

#endif
