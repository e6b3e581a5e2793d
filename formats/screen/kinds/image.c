/* An image field shows the picture that its value names. */
#include "formats/screen/picture_drawing.h"

#include <string.h>

static bool fail_unknown_picture(const Field *field, const char *value, cfa_error *error)
{
    Buffer names = {0};
    for (int32_t i = 0; i < field_pictures(field).count && names.size < 300; i++)
        buffer_printf(&names, "%s%s", i ? ", " : "",
                      screen_string(field->file, field_picture_at(field, i)->name));
    error_set(error, CFA_ERROR_ARGUMENT, "there is no picture \"%.60s\"; choose one of: %s", value,
              buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    for (int32_t i = 0; i < field_pictures(field).count; i++) {
        if (strcmp(screen_string(field->file, field_picture_at(field, i)->name), value) == 0) {
            field->picture = i;
            return true;
        }
    }
    return !*value || fail_unknown_picture(field, value, error);
}

static void draw_cells(const Field *field, CellFrame *frame)
{
    const Cell *cell =
        screen_row(field->file, TABLE_PIXELS, field_picture_at(field, field->picture)->shades);
    Rect box = field_box(field);
    for (int row = box.y; row < box.y + box.height; row++)
        for (int column = box.x; column < box.x + box.width; column++)
            cell_frame_put_pixels(frame, column, row, cell++);
}

const FieldKind image_kind = {.name = "image",
                              .parameter_bytes = sizeof(PictureParameters),
                              .version_needed = pictures_version_needed,
                              .is_valid = pictures_are_valid,
                              .take = take,
                              .draw = picture_draw,
                              .draw_cells = draw_cells};
