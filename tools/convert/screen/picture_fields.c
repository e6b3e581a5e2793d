#include "tools/convert/screen/picture_fields.h"

#include "formats/system/disk.h"
#include "tools/base/sequence.h"
#include "tools/base/wildcard.h"
#include "tools/convert/still/load.h"
#include "tools/convert/still/sprite_sheet.h"
#include "tools/convert/video/sampler.h"

#include <string.h>

typedef struct {
    ScreenBuilder *builder;
    Rows *rows; /* the field's pictures so far */
    bool is_video;
    int line;   /* of the layout */
    Point size; /* of the box, in pixels */
    VideoSettings settings;
    uint8_t alpha[PANEL_PIXELS]; /* of the picture in hand */
    const char *pattern;         /* that is being matched */
} PictureFieldBuilder;

static ScreenPicture *picture_at(const PictureFieldBuilder *pictures, int32_t position)
{
    return (ScreenPicture *)screen_row(&pictures->builder->file, TABLE_PICTURES,
                                       pictures->rows->first + position);
}

/* Pixels that the picture before has too are not stored again. */
static int32_t add_plane(const PictureFieldBuilder *pictures, const Bitmap *plane, int32_t before)
{
    const ScreenFile *file = &pictures->builder->file;
    if (before != SCREEN_NONE &&
        memcmp(screen_row(file, TABLE_PIXELS, before), plane->pixels, bitmap_size(plane)) == 0)
        return before;
    return screen_builder_add_rows(pictures->builder, TABLE_PIXELS, plane->pixels,
                                   bitmap_size(plane));
}

/* Turns a picture of a screen of cells into each cell's rows of bits. */
static void pack_into_cells(const Model *model, Bitmap *shades, const Bitmap *alpha)
{
    Cell cells[ROWS_MAX * COLUMNS_MAX] = {{{0}}};
    int width = model->cell_width, columns = shades->width / width;
    for (int y = 0; y < shades->height; y++) {
        for (int x = 0; x < shades->width; x++) {
            size_t at = bitmap_index(shades, x, y);
            bool is_lit = shades->pixels[at] > 0 && alpha->pixels[at] >= 128;
            cells[y / CELL_HEIGHT * columns + x / width].rows[y % CELL_HEIGHT] |=
                (uint8_t)(is_lit << (width - 1 - x % width));
        }
    }
    shades->width = columns;
    memcpy(shades->pixels, cells, bitmap_size(shades));
}

static bool add_picture(PictureFieldBuilder *pictures, const Bitmap *ink, ScreenPicture picture,
                        cfa_error *error)
{
    int align = pictures->settings.picture.align;
    Rect area = {(pictures->size.x - ink->width) * (align % 3) / 2,
                 (pictures->size.y - ink->height) * (align / 3) / 2, ink->width, ink->height};
    Bitmap shades, alpha;
    bitmap_blank(&shades, pictures->size.x, pictures->size.y);
    bitmap_blank(&alpha, pictures->size.x, pictures->size.y);
    bitmap_paint(&shades, area, ink->pixels, false);
    bitmap_paint(&alpha, area, pictures->alpha, false);
    bool is_opaque = true;
    for (size_t i = 0; i < bitmap_size(&shades); i++) {
        shades.pixels[i] >>= SHADE_SHIFT;
        if (alpha.pixels[i] != 255)
            is_opaque = false;
    }

    const Model *model = pictures->builder->layout->model;
    if (model)
        pack_into_cells(model, &shades, &alpha);

    ScreenPicture before = {.shades = SCREEN_NONE, .alpha = SCREEN_NONE};
    if (pictures->rows->count > 0)
        before = *picture_at(pictures, pictures->rows->count - 1);
    picture.end_ms += before.end_ms;
    picture.shades = add_plane(pictures, &shades, before.shades);
    picture.alpha = is_opaque || model ? SCREEN_NONE : add_plane(pictures, &alpha, before.alpha);
    screen_add(&pictures->builder->file, TABLE_PICTURES, &picture, 1);
    if (!screen_check_size(&pictures->builder->file, error))
        return false;
    pictures->rows->count++;
    return true;
}

/* `sprite` is NULL unless the file is a sheet. */
static bool add_named_picture(PictureFieldBuilder *pictures, const char *name, const char *path,
                              const Frame *sprite, cfa_error *error)
{
    Drawing drawing;
    if (!utf8_is_valid(name))
        return fail_data(error, "the name of %s is not UTF-8; rename it", path);
    int32_t place = screen_builder_add_string(pictures->builder, name);
    const ScreenFile *file = &pictures->builder->file;
    for (int32_t i = 0; i < pictures->rows->count; i++)
        if (strcmp(screen_string(file, picture_at(pictures, i)->name),
                   screen_string(file, place)) == 0)
            return fail_data(error, "two pictures would be called \"%s\"; rename %s", name, path);
    if (!screen_builder_load_picture(pictures->builder, pictures->line, path, sprite,
                                     &pictures->settings.picture, &drawing, error))
        return false;
    return add_picture(pictures, &drawing.bitmap, (ScreenPicture){.name = place}, error);
}

static bool add_image(PictureFieldBuilder *pictures, const char *name, const char *path,
                      cfa_error *error)
{
    const PictureSettings *settings = &pictures->settings.picture;
    if (!sprite_sheet_is_wanted(path, settings))
        return add_named_picture(pictures, name, path, NULL, error);
    SpriteSheet sheet = {0};
    Frame sprite;
    bool ok = sprite_sheet_open(&sheet, pictures->builder->job, path, settings, error) &&
              sprite_sheet_make_names_unique(&sheet, path, error);
    for (size_t i = 0; ok && i < sheet.sprites.count; i++)
        ok = sprite_sheet_cut(&sheet, i, &sprite, error) &&
             add_named_picture(pictures, sheet.sprites.items[i].name, path, &sprite, error);
    sprite_sheet_close(&sheet);
    return ok;
}

/* What the pattern's * matched, when it has one wildcard only; else the file's own name. */
static Path name_of_match(const char *pattern, const char *path)
{
    const char *star = strpbrk(pattern, "*?[");
    if (*star != '*' || wildcard_is_in(star + 1))
        return path_stem(path);
    const char *part = star;
    while (part > pattern && !strchr(disk_separators(), part[-1]))
        part--;
    const char *end = path + strlen(path) - strlen(star + 1), *start = end;
    while (start > path && !strchr(disk_separators(), start[-1]))
        start--;
    Path name = path_format("%.*s", (int)(end - start - (star - part)), start + (star - part));
    return star[1] && *name.text ? name : path_stem(*name.text ? name.text : path);
}

static bool add_match(void *context, const char *name, const char *path, cfa_error *error)
{
    PictureFieldBuilder *pictures = context;
    (void)name;
    return add_image(pictures, name_of_match(pictures->pattern, path).text, path, error);
}

static bool add_frame(void *context, const Bitmap *picture, uint32_t duration_ms, cfa_error *error)
{
    PictureFieldBuilder *pictures = context;
    int32_t count = pictures->rows->count;
    if (count > 0 && duration_ms > (uint32_t)(INT32_MAX - picture_at(pictures, count - 1)->end_ms))
        return fail_data(error, "the video is too long for a screen; give a duration");
    return add_picture(pictures, picture, (ScreenPicture){.end_ms = (int32_t)duration_ms}, error);
}

static bool add_source(PictureFieldBuilder *pictures, int line, const char *source,
                       cfa_error *error)
{
    ScreenBuilder *builder = pictures->builder;
    Manifest *manifest = &builder->layout->manifest;
    const char *path = manifest_resolve(manifest, line, source, false);
    bool is_video = pictures->is_video;
    if (!job_reads(builder->job, path, error))
        return false;
    if (is_video && (path_exists(path) || path_is_sequence(path))) {
        Job job = *builder->job;
        job.source = path;
        job.settings = &pictures->settings;
        return video_sample(&job, NULL, (PictureSink){add_frame, pictures}, error);
    }
    if (path_exists(path))
        return add_image(pictures, path_stem(path).text, path, error);

    int32_t count = pictures->rows->count;
    Path pattern = path_with_slashes(source),
         folder = path_folder(manifest_file_at(manifest, line).path);
    pictures->pattern = pattern.text;
    Buffer warning = {0};
    bool ok = is_video || !wildcard_is_in(source) ||
              wildcard_visit(folder.text, pattern.text, add_match, pictures, &warning, error);
    if (warning.size > 0)
        screen_builder_advise(builder, pictures->line, buffer_text(&warning));
    buffer_free(&warning);
    pictures->pattern = NULL;
    if (ok && pictures->rows->count == count)
        return fail_data(error, "there is no file %s; paths start from the layout's folder", path);
    return ok;
}

static bool check_keys(const FieldPlan *plan, bool is_video, Point room, cfa_error *error)
{
    const PictureFieldSettings *settings = plan->settings;
    size_t count = string_list_count(&settings->sources);
    Point size = settings->video.picture.size;
    if (count == 0)
        return fail_data(error, "%s has no source; add source = FILE", plan->section->name);
    if (count > 1 && is_video)
        return fail_data(error, "a video has one source; give each a field of its own");
    if (size.x > room.x || size.y > room.y)
        return fail_data(error, "a size of %dx%d does not fit the box; leave it out", size.x,
                         size.y);
    return true;
}

void picture_field_set_defaults(void *settings, const PictureSettings *background)
{
    PictureSettings *picture = &((PictureFieldSettings *)settings)->video.picture;
    picture->panel = background->panel;
    picture->shades = background->shades;
}

bool picture_field_build(ScreenBuilder *builder, const FieldPlan *plan, bool is_video,
                         ScreenField *field)
{
    const PictureFieldSettings *settings = plan->settings;
    cfa_error error;
    const Model *model = builder->layout->model;
    Point room = {field->width * (model ? model->cell_width : 1),
                  field->height * (model ? CELL_HEIGHT : 1)};
    if (!check_keys(plan, is_video, room, &error))
        return screen_builder_fail(builder, plan->section->line, &error);
    PictureFieldBuilder pictures = {.builder = builder,
                                    .rows = &((PictureParameters *)builder->parameters)->pictures,
                                    .is_video = is_video,
                                    .line = plan->section->line,
                                    .size = room,
                                    .settings = settings->video};
    pictures.settings.picture.alpha = pictures.alpha;
    if (pictures.settings.picture.size.x == UNSET)
        pictures.settings.picture.size = room;
    if (model) {
        pictures.settings.picture.shades = 2;
        pictures.settings.picture.square_pixels = true;
    }

    bool ok = true;
    pictures.rows->first = screen_count(&builder->file, TABLE_PICTURES);
    for (size_t i = 0; i < string_list_count(&settings->sources); i++) {
        const char *source = string_list_at(&settings->sources, i);
        int line = layout_line_of_text(builder->layout, plan, source);
        if (!add_source(&pictures, line, source, &error))
            ok = screen_builder_fail(builder, line, &error);
    }
    if (ok)
        *pictures.rows = screen_builder_share_rows(builder, TABLE_PICTURES, *pictures.rows);
    return ok;
}
