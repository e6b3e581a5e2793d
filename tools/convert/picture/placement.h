/* Working out which part of a source picture goes where in the output. */
#ifndef PICTURE_PLACEMENT_H
#define PICTURE_PLACEMENT_H

#include "tools/convert/decode/source.h"
#include "tools/convert/picture/filter.h"
#include "tools/convert/picture/settings.h"

/* The source is cropped to `window`, scaled, oriented, and put at `content` in the output. */
typedef struct {
    Window window;
    Point scaled;            /* the window's size after scaling, still in stored orientation */
    Orientation orientation; /* applied after scaling */
    Rect content;            /* the rest of the output is transparent */
    Point output;            /* the output's size */
    FilterKind filter;
} Placement;

/* The part of the source that the option crop leaves, in stored pixels. */
bool placement_crop(Rect part, const SourceShape *shape, Window *window, cfa_error *error);

/* Whether the source is pixel art that does not fit at its own size. */
bool placement_must_shrink_art(const PictureSettings *settings, const SourceShape *shape);

/* Applies the options for cropping, rotating, sizing and aligning to a source of this shape. */
bool placement_plan(const PictureSettings *settings, const SourceShape *shape, Placement *placement,
                    cfa_error *error);

#endif
