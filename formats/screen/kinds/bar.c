#include "formats/screen/kinds/bar.h"

#include "formats/screen/number.h"

#include <stdlib.h>

static const BarParameters *bar_of(const Field *field)
{
    return field->parameters;
}

static unsigned version_needed(const void *parameters)
{
    const BarParameters *bar = parameters;
    return bar->origin || bar->outline.border || bar->outline.radius ? SCREEN_VERSION_2
                                                                     : SCREEN_VERSION_1;
}

static bool is_valid(const ScreenFile *file, const ScreenField *layout)
{
    const BarParameters *bar = screen_parameters(file, layout);
    return scale_is_valid(file, bar->scale) && outline_is_valid(bar->outline) &&
           screen_has_string(file, bar->origin, SCREEN_NAME_MAX);
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    double number;
    (void)field;
    return !*value || reading_check(value, &number, error);
}

/* In pixels, from the end at which the bar has its min. */
typedef struct {
    int start, length;
} FilledPart;

static FilledPart filled_part(const Field *field, int length)
{
    double value, min = 0, max = 0, origin;
    if (reading_parse(field->value, &value) != READING_NUMBER)
        return (FilledPart){0, 0};
    number_parse(screen_string(field->file, bar_of(field)->scale.min), &min);
    number_parse(screen_string(field->file, bar_of(field)->scale.max), &max);
    if (!bar_of(field)->origin ||
        !number_parse(screen_string(field->file, bar_of(field)->origin), &origin))
        origin = min;
    int from = number_scale(origin, min, max, length), to = number_scale(value, min, max, length);
    return (FilledPart){MIN_OF(from, to), abs(to - from)};
}

static Rect filled_area(const Field *field, Rect area)
{
    int direction = bar_of(field)->direction;
    bool is_upright = direction == BAR_UP || direction == BAR_DOWN;
    int length = is_upright ? area.height : area.width;
    FilledPart part = filled_part(field, length);
    if (direction == BAR_LEFT || direction == BAR_UP)
        part.start = length - part.start - part.length;
    if (is_upright)
        return (Rect){area.x, area.y + part.start, area.width, part.length};
    return (Rect){area.x + part.start, area.y, part.length, area.height};
}

static void draw(const Field *field, Bitmap *shades)
{
    Outline outline = bar_of(field)->outline;
    shape_draw(field, outline, filled_area(field, shape_inside(field, outline)), shades);
}

static void draw_cells(const Field *field, CellFrame *frame)
{
    cell_frame_fill(frame, filled_area(field, cell_frame_pixels_of(frame, field_box(field))));
}

const FieldKind bar_kind = {.name = "bar",
                            .shows_readings = true,
                            .draws_own_fill = true,
                            .parameter_bytes = sizeof(BarParameters),
                            .version_needed = version_needed,
                            .is_valid = is_valid,
                            .take = take,
                            .draw = draw,
                            .draw_cells = draw_cells};
