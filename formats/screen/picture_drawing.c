#include "formats/screen/picture_drawing.h"

const ScreenPicture *field_picture_at(const Field *field, int32_t position)
{
    return screen_row(field->file, TABLE_PICTURES, field->layout->pictures.first + position);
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
