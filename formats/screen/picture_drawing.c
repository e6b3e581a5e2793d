#include "formats/screen/picture_drawing.h"

bool pictures_are_valid(const ScreenFile *file, const ScreenField *layout)
{
    Rows pictures = ((const PictureParameters *)screen_parameters(file, layout))->pictures;
    if (!screen_has_rows(file, TABLE_PICTURES, pictures))
        return false;
    int32_t area = layout->width * layout->height * (screen_model(file) ? CELL_HEIGHT : 1);
    for (int32_t i = 0; i < pictures.count; i++) {
        const ScreenPicture *picture = screen_row(file, TABLE_PICTURES, pictures.first + i);
        if (!screen_has_string(file, picture->name, SCREEN_VALUE_MAX))
            return false;
        if (!screen_has_rows(file, TABLE_PIXELS, (Rows){picture->shades, area}))
            return false;
        if (picture->alpha != SCREEN_NONE &&
            !screen_has_rows(file, TABLE_PIXELS, (Rows){picture->alpha, area}))
            return false;
    }
    return true;
}

unsigned pictures_version_needed(const void *parameters)
{
    (void)parameters;
    return SCREEN_VERSION_1;
}

const ScreenPicture *field_picture_at(const Field *field, int32_t position)
{
    return screen_row(field->file, TABLE_PICTURES, field_pictures(field).first + position);
}

void picture_draw(const Field *field, Bitmap *shades)
{
    const ScreenPicture *picture = field_picture_at(field, field->picture);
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
