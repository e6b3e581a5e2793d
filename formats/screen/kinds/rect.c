/* A rectangle is a panel, a frame or a rule. It shows unless its value is empty. */
#include "formats/screen/shape.h"

static unsigned version_needed(const void *parameters)
{
    (void)parameters;
    return SCREEN_VERSION_2;
}

static bool is_valid(const ScreenFile *file, const ScreenField *layout)
{
    return outline_is_valid(*(const Outline *)screen_parameters(file, layout));
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    (void)field, (void)value, (void)error;
    return true;
}

static void draw(const Field *field, Bitmap *shades)
{
    Outline outline = *(const Outline *)field->parameters;
    shape_draw(field, outline, outline.border > 0 ? (Rect){0} : field_box(field), shades);
}

const FieldKind rect_kind = {.name = "rect",
                             .draws_own_fill = true,
                             .parameter_bytes = sizeof(Outline),
                             .version_needed = version_needed,
                             .is_valid = is_valid,
                             .take = take,
                             .draw = draw};
