/* An image field shows the picture that its value names. */
#include "formats/screen/picture_drawing.h"

#include <string.h>

static bool fail_unknown_picture(const Field *field, const char *value, cfa_error *error)
{
    Buffer names = {0};
    for (int32_t i = 0; i < field->layout->pictures.count && names.size < 300; i++)
        buffer_printf(&names, "%s%s", i ? ", " : "",
                      screen_string(field->file, field_picture_at(field, i)->name));
    error_set(error, CFA_ERROR_ARGUMENT, "there is no picture \"%.60s\"; choose one of: %s", value,
              buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    for (int32_t i = 0; i < field->layout->pictures.count; i++) {
        if (strcmp(screen_string(field->file, field_picture_at(field, i)->name), value) == 0) {
            field->picture = i;
            return true;
        }
    }
    return !*value || fail_unknown_picture(field, value, error);
}

const FieldKind image_kind = {.name = "image", .take = take, .draw = picture_draw};
