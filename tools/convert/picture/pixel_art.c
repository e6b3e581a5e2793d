#include "tools/convert/picture/pixel_art.h"

#include "tools/convert/picture/placement.h"

static int common_divisor(int a, int b)
{
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool look_alike(const uint8_t *a, const uint8_t *b, PixelLayout layout)
{
    bool are_clear = layout % 2 == 0 && a[layout - 1] == 0 && b[layout - 1] == 0;
    return are_clear || memcmp(a, b, layout) == 0;
}

/* Every edge between two colours lies on a multiple of the step. */
static int find_step(const Frame *frame, int step)
{
    int width = (int)frame->shape.width, height = (int)frame->shape.height;
    step = common_divisor(step, common_divisor(width, height));
    for (int y = 0; y < height && step > 1; y++) {
        const uint8_t *pixel = frame->pixels + y * frame->stride;
        for (int x = 0; x < width; x++, pixel += frame->layout) {
            if (x % step != 0 && !look_alike(pixel, pixel - frame->layout, frame->layout))
                step = common_divisor(step, x);
            if (y % step != 0 && !look_alike(pixel, pixel - frame->stride, frame->layout))
                step = common_divisor(step, y);
        }
    }
    return step;
}

bool pixel_art_shrink(const PictureSettings *settings, const Frame *frame, int *step,
                      Buffer *pixels, Frame *art, cfa_error *error)
{
    Window window;
    if (!placement_crop(settings->crop, &frame->shape, &window, error))
        return false;
    Frame cropped = *frame;
    cropped.shape.width = (int64_t)window.width;
    cropped.shape.height = (int64_t)window.height;
    cropped.pixels +=
        (ptrdiff_t)window.y * frame->stride + (ptrdiff_t)window.x * (int)frame->layout;
    int found = find_step(&cropped, *step);
    *step = MAX_OF(found, 1);

    for (int64_t y = 0; y < cropped.shape.height; y += *step)
        for (int64_t x = 0; x < cropped.shape.width; x += *step)
            buffer_add(pixels, cropped.pixels + y * frame->stride + x * frame->layout,
                       frame->layout);
    *art = cropped;
    art->shape.width /= *step;
    art->shape.height /= *step;
    art->pixels = pixels->data;
    art->stride = (ptrdiff_t)art->shape.width * (int)frame->layout;
    return buffer_check(pixels, error);
}
