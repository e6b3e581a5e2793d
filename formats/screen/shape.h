/* A field's box with its border and its round corners, for rectangles and bars. */
#ifndef SCREEN_SHAPE_H
#define SCREEN_SHAPE_H

#include "formats/screen/field.h"

typedef struct {
    int32_t border, radius;
} Outline;

static inline bool outline_is_valid(Outline outline)
{
    return is_between(outline.border, 0, PANEL_WIDTH) && is_between(outline.radius, 0, PANEL_WIDTH);
}

/* The part of the box that is inside the border. Its size may be zero. */
Rect shape_inside(const Field *field, Outline outline);

/* Draws the box: its fill, then the part `solid` and the border in the field's colour. */
void shape_draw(const Field *field, Outline outline, Rect solid, Bitmap *shades);

#endif
