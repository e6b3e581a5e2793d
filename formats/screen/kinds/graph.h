/* A graph draws a column of pixels for each of its latest values. A missing one leaves a gap. */
#ifndef KINDS_GRAPH_H
#define KINDS_GRAPH_H

#include "formats/screen/field.h"

enum { GRAPH_LINE, GRAPH_AREA };

typedef struct {
    ScaleEnds scale;
    int32_t style;
    int32_t starts_at_zero; /* its scale does, unless a sample is negative */
} GraphParameters;

extern const FieldKind graph_kind;

#endif
