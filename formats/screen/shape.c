#include "formats/screen/shape.h"

enum { SAMPLES = 4 }; /* across and down each pixel of a corner */

Rect shape_inside(const Field *field, Outline outline)
{
    Rect box = field_box(field);
    int border = outline.border;
    return (Rect){box.x + border, box.y + border, MAX_OF(box.width - 2 * border, 0),
                  MAX_OF(box.height - 2 * border, 0)};
}

static bool contains(Rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/* How much of a pixel a rectangle with round corners covers, from 0 to 255. */
static unsigned coverage(Rect rect, int radius, int x, int y)
{
    if (!contains(rect, x, y))
        return 0;
    /* Distances are from the nearest corner, in half samples, so that they are whole numbers. */
    int unit = 2 * SAMPLES,
        reach = MIN_OF(radius * unit, MIN_OF(rect.width, rect.height) * unit / 2);
    int across = MIN_OF(x - rect.x, rect.x + rect.width - 1 - x) * unit;
    int down = MIN_OF(y - rect.y, rect.y + rect.height - 1 - y) * unit;
    if (across >= reach || down >= reach)
        return 255;
    unsigned inside = 0;
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        int dx = MAX_OF(reach - across - 2 * (i % SAMPLES) - 1, 0);
        int dy = MAX_OF(reach - down - 2 * (i / SAMPLES) - 1, 0);
        inside += dx * dx + dy * dy <= reach * reach;
    }
    return inside * 255 / (SAMPLES * SAMPLES);
}

void shape_draw(const Field *field, Outline outline, Rect solid, Bitmap *shades)
{
    const ScreenField *layout = field->layout;
    Rect box = field_box(field), inside = shape_inside(field, outline);
    int radius = outline.radius, inner_radius = MAX_OF(radius - outline.border, 0);
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            uint8_t *pixel = &shades->pixels[bitmap_index(shades, x, y)];
            unsigned whole = coverage(box, radius, x, y);
            unsigned hollow =
                contains(solid, x, y) ? 0 : MIN_OF(coverage(inside, inner_radius, x, y), whole);
            if (layout->fill != SCREEN_NONE)
                *pixel = shade_blend(*pixel, (unsigned)layout->fill, hollow);
            *pixel = shade_blend(*pixel, (unsigned)layout->colour, whole - hollow);
        }
    }
}
