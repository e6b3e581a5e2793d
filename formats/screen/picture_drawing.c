/* Images and videos: both show one of several pictures. */
#include "formats/screen/field.h"

#include <string.h>

static const ScreenPicture *picture_at(const Field *field, int32_t position)
{
    return screen_row(field->file, TABLE_PICTURES, field->layout->pictures.first + position);
}

static bool fail_unknown_picture(const Field *field, const char *value, cfa_error *error)
{
    Buffer names = {0};
    for (int32_t i = 0; i < field->layout->pictures.count && names.size < 300; i++)
        buffer_printf(&names, "%s%s", i ? ", " : "",
                      screen_string(field->file, picture_at(field, i)->name));
    error_set(error, CFA_ERROR_ARGUMENT, "there is no picture \"%.60s\"; choose one of: %s", value,
              buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool take_image(Field *field, const char *value, cfa_error *error)
{
    for (int32_t i = 0; i < field->layout->pictures.count; i++) {
        if (strcmp(screen_string(field->file, picture_at(field, i)->name), value) == 0) {
            field->picture = i;
            return true;
        }
    }
    return !*value || fail_unknown_picture(field, value, error);
}

static bool take_video(Field *field, const char *value, cfa_error *error)
{
    (void)field;
    if (*value && strcmp(value, "play") != 0 && strcmp(value, "pause") != 0)
        return fail_argument(error, "a video's value is play or pause, not \"%.60s\"", value);
    return true;
}

bool video_is_playing(const Field *field)
{
    return field->layout->kind == FIELD_VIDEO && strcmp(field->value, "play") == 0;
}

bool video_advance(Field *field, int64_t elapsed_ms)
{
    if (!video_is_playing(field))
        return false;
    int64_t length_ms = picture_at(field, field->layout->pictures.count - 1)->end_ms;
    field->played_ms = (field->played_ms + elapsed_ms % length_ms + length_ms) % length_ms;

    int32_t before = field->picture;
    field->picture = 0;
    while (picture_at(field, field->picture)->end_ms <= field->played_ms)
        field->picture++;
    return field->picture != before;
}

static void draw(const Field *field, Bitmap *shades)
{
    const ScreenPicture *picture = picture_at(field, field->picture);
    const uint8_t *own = screen_row(field->file, TABLE_PIXELS, picture->shades);
    Rect box = field_box(field);
    if (picture->alpha == SCREEN_NONE) {
        bitmap_paint(shades, box, own, false);
        return;
    }
    const uint8_t *alpha = screen_row(field->file, TABLE_PIXELS, picture->alpha);
    for (int y = 0; y < box.height; y++) {
        uint8_t *row = &shades->pixels[bitmap_index(shades, box.x, box.y + y)];
        for (int x = 0; x < box.width; x++)
            row[x] = shade_blend(row[x], *own++, *alpha++);
    }
}

const FieldKind image_kind = {"image", take_image, draw};
const FieldKind video_kind = {"video", take_video, draw};
