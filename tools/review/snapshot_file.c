#include "tools/review/snapshot_file.h"

#include "formats/system/file.h"
#include "tools/preview/glass.h"

#include <limits.h>
#include <png.h>
#include <stdlib.h>

enum { CHANNELS = 4 };

bool snapshot_file_write(const char *path, const Bitmap *picture, int panel, cfa_error *error)
{
    Glass glass = {0};
    bool ok = glass_render(&glass, &(Look){panel, SHADE_COUNT, 1}, picture, 1, error) &&
              png_save(path, &glass.raster, error);
    buffer_free(&glass.pixels);
    return ok;
}

static bool find_colours_of_shades(int panel, Colour colours[SHADE_COUNT], cfa_error *error)
{
    Bitmap shades;
    bitmap_blank(&shades, SHADE_COUNT, 1);
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        shades.pixels[shade] = (uint8_t)(shade << SHADE_SHIFT);
    Glass glass = {0};
    bool ok = glass_render(&glass, &(Look){panel, SHADE_COUNT, 1}, &shades, 1, error);
    for (int shade = 0; ok && shade < SHADE_COUNT; shade++)
        colours[shade] = glass.palette[glass.raster.pixels[shade]];
    buffer_free(&glass.pixels);
    return ok;
}

static uint8_t ink_of_colour(const uint8_t *rgba, const Colour colours[SHADE_COUNT])
{
    int nearest = 0, least = INT_MAX;
    for (int shade = 0; shade < SHADE_COUNT && least > 0; shade++) {
        int distance = abs(rgba[0] - colours[shade].red) + abs(rgba[1] - colours[shade].green) +
                       abs(rgba[2] - colours[shade].blue);
        if (distance < least) {
            least = distance;
            nearest = shade;
        }
    }
    bool is_exact = least == 0 && rgba[3] == UINT8_MAX;
    return (uint8_t)(nearest << SHADE_SHIFT | !is_exact);
}

static bool decode(Span file, Buffer *rgba, Bitmap *picture, cfa_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&image, file.data, file.size))
        return fail_data(error, "it cannot be read as a PNG (%s)", image.message);
    bool fits = image.width <= PANEL_WIDTH && image.height <= PANEL_HEIGHT;
    image.format = PNG_FORMAT_RGBA;
    if (!fits || !buffer_extend(rgba, PNG_IMAGE_SIZE(image))) {
        png_image_free(&image);
        return fits ? fail_memory(error) : fail_data(error, "it is larger than the display");
    }
    bitmap_blank(picture, (int)image.width, (int)image.height);
    return png_image_finish_read(&image, NULL, rgba->data, 0, NULL) ||
           fail_data(error, "it cannot be read as a PNG (%s)", image.message);
}

bool snapshot_file_read(const char *path, int panel, Bitmap *picture, cfa_error *error)
{
    Buffer file = {0}, rgba = {0};
    Colour colours[SHADE_COUNT];
    bool ok = find_colours_of_shades(panel, colours, error) && file_read(path, &file, error);
    if (ok && !decode(buffer_span(&file), &rgba, picture, error))
        ok = fail_in(error, "%s", path);
    for (size_t i = 0; ok && i < bitmap_size(picture); i++)
        picture->pixels[i] = ink_of_colour(rgba.data + CHANNELS * i, colours);
    buffer_free(&file);
    buffer_free(&rgba);
    return ok;
}
