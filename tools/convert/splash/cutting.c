/* Cutting a picture into a splash screen's cells. */
#include "tools/convert/splash/builder.h"
#include "tools/convert/still/load.h"

static bool fail_off_screen(const Model *model, const char *path, Point at, cfa_error *error)
{
    return fail_argument(error,
                         "%s at %d,%d runs off the screen: the %s has %dx%d characters of %dx%d "
                         "pixels, counted from 0; move it, or give a smaller --size",
                         path, at.x, at.y, model->name, model->columns, model->rows,
                         model->cell_width, CELL_HEIGHT);
}

static void copy_into_cells(SplashBuilder *builder, const Bitmap *bitmap, Point at)
{
    int width = builder->splash.model->cell_width;
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 0; x < bitmap->width; x++)
            builder->picture[at.y + y / CELL_HEIGHT][at.x + x / width].rows[y % CELL_HEIGHT] |=
                (uint8_t)((bitmap->pixels[bitmap_index(bitmap, x, y)] != 0)
                          << (width - 1 - x % width));
}

bool splash_builder_add_image(SplashBuilder *builder, const char *path, Point at, cfa_error *error)
{
    const Model *model = builder->splash.model;
    Point room = {(model->columns - at.x) * model->cell_width, (model->rows - at.y) * CELL_HEIGHT};
    PictureSettings settings = picture_defaults;
    settings.size = builder->settings->size;
    settings.invert = builder->settings->invert;
    settings.dither = builder->settings->dither;
    settings.shades = 2;
    Drawing drawing;
    if (room.x <= 0 || room.y <= 0)
        return fail_off_screen(model, path, at, error);
    if (!job_reads(builder->job, path, error) ||
        !picture_load(builder->job, path, &settings, &drawing, error))
        return false;
    if (drawing.bitmap.width > room.x || drawing.bitmap.height > room.y)
        return fail_off_screen(model, path, at, error);
    copy_into_cells(builder, &drawing.bitmap, at);
    return true;
}
