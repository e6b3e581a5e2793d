#include "tools/convert/still/image.h"

#include "formats/files/bmp.h"
#include "tools/base/path.h"
#include "tools/convert/still/sprite_sheet.h"
#include "tools/text/c_source.h"

#include <string.h>

static const DrawSettings draw_defaults = {.at = {UNSET, UNSET}};

static const Option draw_options[] = {
    {"at", OPT_POINT, offsetof(DrawSettings, at), "X,Y",
     "the position of its top left corner on the display", BETWEEN(0, 65535),
     LABEL("Place", PLACE)},
    {"transparent", OPT_FLAG, offsetof(DrawSettings, transparent), NULL,
     "let what is on the display show through transparent pixels", NO_LIMITS,
     LABEL("Leave blanks clear", LOOK)},
    {"no-rle", OPT_FLAG, offsetof(DrawSettings, no_rle), NULL,
     "send pixels uncompressed (use this if cfa doctor advises it)", NO_LIMITS,
     LABEL("No compression", TECHNICAL)},
    /* Release 1.0 had no such key for pictures, and its manifests must still build. */
    {"strict", OPT_FLAG, offsetof(DrawSettings, strict), NULL, "treat warnings as errors",
     NO_LIMITS, .flags = OPTION_NOT_SHARED, LABEL("Fail on warnings", TECHNICAL)},
};

const OptionTable draw_option_table = OPTION_TABLE("Drawing", draw_options, draw_defaults);

/* `sprite` is NULL unless the source is a sheet. */
static bool place(const Job *job, const Frame *sprite, Drawing *drawing, cfa_error *error)
{
    const ImageSettings *settings = job->settings;
    PictureSettings picture = settings->picture;
    picture.transparent = settings->draw.transparent;
    if (!picture_convert(job, job->source, sprite, &picture, drawing, error))
        return false;
    if (settings->draw.at.x != UNSET) {
        drawing->x = settings->draw.at.x;
        drawing->y = settings->draw.at.y;
    }
    drawing->flags &= ~(settings->draw.no_rle ? DRAW_RLE : 0U);
    if (!rect_check_on_panel(drawing_area(drawing), error))
        return fail_in(error, "%s", input_name(job->source));
    return true;
}

static void write_rle(const Drawing *drawing, const char *path, Buffer *file)
{
    (void)path;
    drawing_write_stream(file, drawing_area(drawing), drawing->flags, drawing->bitmap.pixels);
}

static void write_bmp(const Drawing *drawing, const char *path, Buffer *file)
{
    (void)path;
    bmp_write(&drawing->bitmap, file);
}

static void write_raw(const Drawing *drawing, const char *path, Buffer *file)
{
    (void)path;
    buffer_add(file, drawing->bitmap.pixels, bitmap_size(&drawing->bitmap));
}

static void write_header(const Drawing *drawing, const char *path, Buffer *file)
{
    Buffer rle = {0};
    write_rle(drawing, path, &rle);
    c_write_picture(file, path_stem(path).text, drawing->bitmap.width, drawing->bitmap.height,
                    buffer_span(&rle));
    file->failed |= rle.failed;
    buffer_free(&rle);
}

typedef void PictureWriter(const Drawing *drawing, const char *path, Buffer *file);

static PictureWriter *choose_writer(const char *path)
{
    bool is_stream =
        strcmp(path, "-") == 0 || (strncmp(path, "/dev/", 5) == 0 && !*path_extension(path));
    if (path_has_extension(path, ".rle") || is_stream)
        return write_rle;
    if (path_has_extension(path, ".bmp"))
        return write_bmp;
    if (path_has_extension(path, ".raw"))
        return write_raw;
    if (path_has_extension(path, ".h"))
        return write_header;
    return NULL;
}

static void warn_of_losses(const Job *job, PictureWriter *writer, const Drawing *drawing)
{
    const ImageSettings *settings = job->settings;
    if (settings->draw.at.x != UNSET && (writer == write_bmp || writer == write_raw))
        job_warn(job, "%s cannot hold a position; give --at to cfa show instead", job->output);
    if (bitmap_bounds(&drawing->bitmap, bitmap_rect(&drawing->bitmap)).width == 0)
        job_warn(job, "%s comes out blank; if it is drawn in the glass's own colour, try %s or %s",
                 input_name(job->source), OPTION("invert"), OPTION("background"));
}

/* With --strict, the last warning becomes the error, so each is held until the next one comes. */
typedef struct {
    const Job *job;
    Text held;
} StrictFilter;

static void hold_warning(void *context, const Diagnostic *diagnostic)
{
    StrictFilter *filter = context;
    if (diagnostic->severity != SEVERITY_WARNING) {
        diagnostic_send(filter->job->observer.diagnostics, diagnostic);
        return;
    }
    if (*filter->held.text)
        job_warn(filter->job, "%s", filter->held.text);
    filter->held = text_format("%s", diagnostic->message);
}

static bool convert_strictly(const Job *job, const Frame *sprite, Drawing *drawing,
                             cfa_error *error)
{
    const ImageSettings *settings = job->settings;
    StrictFilter filter = {.job = job};
    Job watched = *job;
    if (settings->draw.strict)
        watched.observer.diagnostics = (DiagnosticSink){hold_warning, &filter};
    if (!place(&watched, sprite, drawing, error))
        return false;
    if (job->output)
        warn_of_losses(&watched, choose_writer(job->output), drawing);
    if (*filter.held.text)
        return fail_data(error, "%s (%s makes this an error)", filter.held.text, OPTION("strict"));
    return true;
}

bool image_convert(const Job *job, Drawing *drawing, cfa_error *error)
{
    const PictureSettings *settings = &((const ImageSettings *)job->settings)->picture;
    if (!sprite_sheet_is_wanted(job->source, settings))
        return convert_strictly(job, NULL, drawing, error);
    SpriteSheet sheet = {0};
    Frame sprite;
    bool ok = sprite_sheet_open(&sheet, job, job->source, settings, error);
    if (ok && sheet.sprites.count > 1)
        ok = fail_usage(error, "%s has %zu pictures; choose one with %s", input_name(job->source),
                        sheet.sprites.count, OPTION("tile"));
    ok = ok && sprite_sheet_cut(&sheet, 0, &sprite, error) &&
         convert_strictly(job, &sprite, drawing, error);
    sprite_sheet_close(&sheet);
    return ok;
}

static bool write_picture(const Job *job, const Drawing *drawing, cfa_error *error)
{
    Buffer file = {0};
    choose_writer(job->output)(drawing, job->output, &file);
    bool ok = job_write(job, job->output, &file, error);
    buffer_free(&file);
    return ok;
}

bool image_makes_several(const char *source, const ImageSettings *settings)
{
    return sprite_sheet_is_wanted(source, &settings->picture) && !settings->picture.tiles.only;
}

Path image_tile_path(const char *output, const char *tile)
{
    return path_join(
        path_folder(output).text,
        path_format("%s-%s%s", path_stem(output).text, tile, path_extension(output)).text);
}

static bool write_tiles(const Job *job, cfa_error *error)
{
    if (!*path_extension(job->output))
        return fail_usage(error, "a sheet's pictures each need a file; name one, or choose a %s",
                          OPTION("tile"));
    SpriteSheet sheet = {0};
    bool ok = sprite_sheet_open(&sheet, job, job->source,
                                &((const ImageSettings *)job->settings)->picture, error) &&
              sprite_sheet_make_names_unique(&sheet, job->source, error);
    for (size_t i = 0; ok && i < sheet.sprites.count; i++) {
        Path output = image_tile_path(job->output, sheet.sprites.items[i].name);
        Job own = *job;
        own.output = output.text;
        Frame sprite;
        Drawing drawing;
        ok = sprite_sheet_cut(&sheet, i, &sprite, error) &&
             convert_strictly(&own, &sprite, &drawing, error) &&
             write_picture(&own, &drawing, error);
    }
    sprite_sheet_close(&sheet);
    return ok;
}

static bool run(const Job *job, cfa_error *error)
{
    if (!choose_writer(job->output))
        return fail_usage(error, "%s: a picture's name must end in .rle, .bmp, .raw or .h",
                          job->output);
    if (image_makes_several(job->source, job->settings))
        return write_tiles(job, error);
    Drawing drawing;
    return image_convert(job, &drawing, error) && write_picture(job, &drawing, error);
}

static const OptionGroup groups[] = {{&draw_option_table, offsetof(ImageSettings, draw)},
                                     {&picture_option_table, offsetof(ImageSettings, picture)},
                                     {0}};

const Converter image_converter = {
    .name = "image",
    .options = groups,
    .settings_size = sizeof(ImageSettings),
    .run = run,
    .declare_more_files = picture_declare_source,
};
