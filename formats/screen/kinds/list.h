/* A list shows its items as rows. Its value is the selected row, which is inverted. */
#ifndef KINDS_LIST_H
#define KINDS_LIST_H

#include "formats/screen/text/fitting.h"

enum { LIST_INSET = 2 }; /* pixels on each side of an item */

extern const FieldKind list_kind;

bool list_set_items(Field *field, const char *const *items, size_t count, cfa_error *error);
int list_selected(const Field *field);
const char *list_selected_item(const Field *field);

/* `position` counts the rows that show, from the top. Only the selected row can scroll. */
TextRoom list_room(const Field *field, int position, bool is_selected);

#endif
