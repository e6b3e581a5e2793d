/* Cutting a picture into a splash screen's cells. */
#include "tools/convert/splash/builder.h"
#include "tools/convert/still/load.h"

static bool fail_off_screen(const Model *model, const char *path, Point at, cfa_error *error)
{
    return fail_argument(error,
                         "%s at %d,%d runs off the screen: the %s has %dx%d characters of %dx%d "
                         "pixels, counted from 0; move it, or give a smaller %s",
                         path, at.x, at.y, model->name, model->columns, model->rows,
                         model->cell_width, CELL_HEIGHT, OPTION("size"));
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

bool splash_load_picture(const Job *job, const char *path, Point room, Drawing *drawing,
                         cfa_error *error)
{
    const SplashSettings *splash = job->settings;
    PictureSettings settings = picture_defaults;
    settings.size = splash->size;
    settings.invert = splash->invert;
    settings.dither = splash->dither;
    settings.shades = 2;
    if (!picture_load(job, path, &settings, drawing, error))
        return false;
    const Model *model = &models[splash->model];
    if (splash->size.x != UNSET || (drawing->bitmap.width <= model->columns * model->cell_width &&
                                    drawing->bitmap.height <= model->rows * CELL_HEIGHT))
        return true;
    job_advise(job,
               text_format("%s is larger than the screen, so it was shrunk to fit; give " OPTION(
                               "size") " to choose",
                           path)
                   .text);
    settings.size = room;
    return picture_load(job, path, &settings, drawing, error);
}

bool splash_builder_add_image(SplashBuilder *builder, const char *path, Point at, cfa_error *error)
{
    const Model *model = builder->splash.model;
    Point room = {(model->columns - at.x) * model->cell_width, (model->rows - at.y) * CELL_HEIGHT};
    Drawing drawing;
    if (room.x <= 0 || room.y <= 0)
        return fail_off_screen(model, path, at, error);
    if (!splash_load_picture(builder->job, path, room, &drawing, error))
        return false;
    if (drawing.bitmap.width > room.x || drawing.bitmap.height > room.y)
        return fail_off_screen(model, path, at, error);
    copy_into_cells(builder, &drawing.bitmap, at);
    return true;
}
