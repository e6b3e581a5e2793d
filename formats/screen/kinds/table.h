/* The table of the kinds of field. A file stores a kind as its position there. */
#ifndef KINDS_TABLE_H
#define KINDS_TABLE_H

#include "formats/screen/field.h"

/* NULL for a number that is no kind. */
const FieldKind *field_kind_at(int32_t number);
int32_t field_kind_number(const FieldKind *kind);

#endif
