/* The table of the kinds of field that a layout can have. */
#ifndef CONVERT_KINDS_TABLE_H
#define CONVERT_KINDS_TABLE_H

#include "tools/convert/screen/field_type.h"

/* It ends with NULL. */
extern const FieldType *const field_types[];

const FieldType *field_type_of(const FieldKind *kind);

#endif
