/* A bar fills its box in proportion to its value. */
#ifndef KINDS_BAR_H
#define KINDS_BAR_H

#include "formats/screen/shape.h"

enum { BAR_RIGHT, BAR_LEFT, BAR_UP, BAR_DOWN };

typedef struct {
    ScaleEnds scale;
    int32_t direction;
    int32_t origin; /* a string: the value from which it fills */
    Outline outline;
} BarParameters;

extern const FieldKind bar_kind;

#endif
