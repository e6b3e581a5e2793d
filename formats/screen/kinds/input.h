/* An input shows its value as text does, and an interface lets the keys edit it. */
#ifndef KINDS_INPUT_H
#define KINDS_INPUT_H

#include "formats/screen/input/editing.h"

extern const FieldKind input_kind;

#endif
