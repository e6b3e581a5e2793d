/* A video field shows its pictures one after another, in a loop. */
#include "formats/screen/picture_drawing.h"

#include <string.h>

static bool is_valid(const ScreenFile *file, const ScreenField *layout)
{
    if (!pictures_are_valid(file, layout))
        return false;
    Rows pictures = ((const PictureParameters *)screen_parameters(file, layout))->pictures;
    int32_t end_ms = 0;
    for (int32_t i = 0; i < pictures.count; i++) {
        const ScreenPicture *frame = screen_row(file, TABLE_PICTURES, pictures.first + i);
        if (frame->end_ms <= end_ms)
            return false;
        end_ms = frame->end_ms;
    }
    return end_ms > 0;
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    (void)field;
    if (*value && strcmp(value, "play") != 0 && strcmp(value, "pause") != 0)
        return fail_argument(error, "a video's value is play or pause, not \"%.60s\"", value);
    return true;
}

static int64_t cycle_ms(const Field *field)
{
    bool is_playing = strcmp(field->value, "play") == 0;
    return is_playing ? field_picture_at(field, field_pictures(field).count - 1)->end_ms : 0;
}

static bool move(Field *field)
{
    int32_t before = field->picture;
    field->picture = 0;
    while (field_picture_at(field, field->picture)->end_ms <= field->played_ms)
        field->picture++;
    return field->picture != before;
}

const FieldKind video_kind = {.name = "video",
                              .parameter_bytes = sizeof(PictureParameters),
                              .version_needed = pictures_version_needed,
                              .is_valid = is_valid,
                              .take = take,
                              .draw = picture_draw,
                              .cycle_ms = cycle_ms,
                              .move = move};
