/* Geometry: which part of a source goes where in the output. */
#ifndef PICTURE_PLACEMENT_H
#define PICTURE_PLACEMENT_H

#include "tools/convert/decode/source.h"
#include "tools/convert/picture/filter.h"
#include "tools/convert/picture/settings.h"

typedef struct {
    Window window;
    Point scaled;            /* the window's size after scaling, still in stored orientation */
    Orientation orientation; /* then it is turned, */
    Rect content;            /* and put here */
    Point output;
    FilterKind filter;
} Placement;

bool placement_plan(const PictureSettings *settings, const SourceShape *shape, Placement *placement,
                    cfa_error *error);

#endif
