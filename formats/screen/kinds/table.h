/* The table of the kinds of field. A file stores a kind as its position there. */
#ifndef KINDS_TABLE_H
#define KINDS_TABLE_H

#include "formats/screen/field.h"

/* NULL for a number that is no kind. */
const FieldKind *field_kind_at(int32_t number);
/* The same, with an error that asks for an upgrade. */
const FieldKind *field_kind_find(int32_t number, cfa_error *error);
int32_t field_kind_number(const FieldKind *kind);

/* Adds the field to the file, and returns its parameters, zeroed, to fill in. NULL without memory.
 */
void *field_kind_add_field(const FieldKind *kind, ScreenFile *file, ScreenField *field);

/* Its parameters are then a TextParameters. */
static inline bool field_kind_shows_text(const FieldKind *kind)
{
    return kind->may_scroll != NULL;
}

#endif
