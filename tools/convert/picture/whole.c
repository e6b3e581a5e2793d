#include "tools/convert/picture/whole.h"

#include <png.h>
#include <string.h>

static uint8_t *pixel_at(const WholePicture *whole, int x, int y)
{
    return whole->pixels.data + ((size_t)y * (size_t)whole->size.x + (size_t)x) * whole->layout;
}

static void allocate(WholePicture *whole, PixelLayout layout)
{
    whole->layout = layout;
    buffer_extend(&whole->pixels, (size_t)whole->size.x * (size_t)whole->size.y * layout);
}

void whole_picture_set_size(WholePicture *whole, Point size)
{
    int step = whole->side_limit > 0 ? (MAX_OF(size.x, size.y) - 1) / whole->side_limit + 1 : 1;
    whole->step = step;
    whole->size = (Point){(size.x + step - 1) / step, (size.y + step - 1) / step};
}

void whole_picture_add_row(WholePicture *whole, int y, const uint8_t *pixels, PixelLayout layout)
{
    if (y % whole->step != 0)
        return;
    y /= whole->step;
    if (whole->layout == 0)
        allocate(whole, layout < LAYOUT_RGB ? LAYOUT_GREY_ALPHA : LAYOUT_RGBA);
    size_t colours = whole->layout - 1U;
    for (int x = 0; !whole->pixels.failed && x < whole->size.x; x++) {
        const uint8_t *pixel = pixels + (size_t)x * (size_t)whole->step * layout;
        uint8_t alpha = layout == whole->layout ? pixel[colours] : 255;
        if (alpha == 0)
            continue;
        memcpy(pixel_at(whole, x, y), pixel, colours);
        pixel_at(whole, x, y)[colours] = alpha;
    }
}

static void turn_upright(const WholePicture *stored, Orientation turn, WholePicture *upright)
{
    upright->size = turn.transpose ? (Point){stored->size.y, stored->size.x} : stored->size;
    allocate(upright, stored->layout);
    for (int y = 0; !upright->pixels.failed && y < upright->size.y; y++) {
        for (int x = 0; x < upright->size.x; x++) {
            int across = turn.flip_x ? upright->size.x - 1 - x : x;
            int down = turn.flip_y ? upright->size.y - 1 - y : y;
            memcpy(pixel_at(upright, x, y),
                   turn.transpose ? pixel_at(stored, down, across) : pixel_at(stored, across, down),
                   stored->layout);
        }
    }
}

/* Expands video's limited range, in which black is 16 and white 235, to 0 to 255. */
static void widen_range(const WholePicture *whole)
{
    uint8_t *bytes = whole->pixels.data;
    for (size_t i = 0; i < whole->pixels.size; i++)
        if (i % whole->layout != whole->layout - 1U)
            bytes[i] = (uint8_t)CLAMP(((bytes[i] - 16) * 255 + 109) / 219, 0, 255);
}

static bool encode(const WholePicture *whole, Buffer *png, cfa_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)whole->size.x,
                       .height = (png_uint_32)whole->size.y,
                       .format = whole->layout == LAYOUT_RGBA ? PNG_FORMAT_RGBA : PNG_FORMAT_GA,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *room = buffer_extend(png, size);
    if (!room)
        return fail_memory(error);
    if (!png_image_write_to_memory(&image, room, &size, 0, whole->pixels.data, 0, NULL))
        return fail_data(error, "it cannot be passed on as a PNG (%s)", image.message);
    buffer_truncate(png, (size_t)(room - png->data) + size);
    return true;
}

bool whole_picture_finish(WholePicture *whole, const SourceShape *shape, cfa_error *error)
{
    Orientation turn = shape->orientation;
    if (!buffer_check(&whole->pixels, error))
        return false;
    if (whole->layout == 0)
        return fail_data(error, "it has no pixels");
    if (shape->limited_range)
        widen_range(whole);
    if (!turn.transpose && !turn.flip_x && !turn.flip_y)
        return true;

    WholePicture upright = {0};
    turn_upright(whole, turn, &upright);
    buffer_free(&whole->pixels);
    *whole = upright;
    return buffer_check(&whole->pixels, error);
}

Frame whole_picture_frame(const WholePicture *whole)
{
    return (Frame){{.width = whole->size.x, .height = whole->size.y, .is_keyed = true},
                   whole->layout,
                   whole->pixels.data,
                   (ptrdiff_t)whole->size.x * (int)whole->layout};
}

bool whole_picture_encode(WholePicture *whole, const SourceShape *shape, Buffer *png,
                          cfa_error *error)
{
    return whole_picture_finish(whole, shape, error) && encode(whole, png, error);
}
