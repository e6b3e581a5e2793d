#include "tools/convert/still/load.h"

#include "formats/system/disk.h"
#include "formats/system/file.h"
#include "tools/asset/asset.h"
#include "tools/base/path.h"
#include "tools/base/sequence.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/convert/picture/tone.h"
#include "tools/convert/still/loaders.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_BYTES = 1024 };

typedef struct {
    PictureSettings settings;
    Scaler scaler;
    Picture picture;
    Toner toner;
} PicturePipeline;

static Loader *choose_loader(Span head)
{
    if (span_starts_with(head, "\x89PNG"))
        return load_png;
    if (span_starts_with(head, "\xFF\xD8\xFF"))
        return load_jpeg;
    if (span_starts_with(head, "BM"))
        return load_bmp;
    if (head_is_svg(head))
        return load_svg;
    return load_other;
}

/* Feeds a finished asset to the scaler, as the brightness that gives the same ink on this panel. */
static bool feed_drawing(const Drawing *drawing, PicturePipeline *pipeline, cfa_error *error)
{
    const Bitmap *bitmap = &drawing->bitmap;
    uint8_t pixels[PANEL_PIXELS][LAYOUT_GREY_ALPHA];
    pipeline->settings.transparent |= (drawing->flags & DRAW_TRANSPARENT) != 0;
    for (size_t i = 0; i < bitmap_size(bitmap); i++) {
        int ink = pipeline->settings.shades == 16 ? (bitmap->pixels[i] >> 4) * 17
                                                  : ink_to_8bit(bitmap->pixels[i]);
        pixels[i][0] = (uint8_t)(panel_ink_is_light(pipeline->settings.panel) ? ink : 255 - ink);
        pixels[i][1] = pipeline->settings.transparent && bitmap->pixels[i] == 0 ? 0 : 255;
    }
    Frame frame = {{.width = bitmap->width, .height = bitmap->height, .is_native = true},
                   LAYOUT_GREY_ALPHA,
                   pixels[0],
                   (ptrdiff_t)bitmap->width * LAYOUT_GREY_ALPHA};
    return scaler_add_frame(&pipeline->scaler, &frame, error);
}

static bool load_asset(FILE *file, AssetKind kind, PicturePipeline *pipeline, Drawing *drawing,
                       cfa_error *error)
{
    Buffer contents = {0};
    bool ok = file_read_stream(file, "the picture", &contents, error);
    if (ok)
        ok = asset_read_picture(kind, buffer_span(&contents), pipeline->settings.size, drawing,
                                error);
    if (ok)
        ok = feed_drawing(drawing, pipeline, error);
    buffer_free(&contents);
    return ok;
}

static Span read_head(FILE *file, uint8_t bytes[HEAD_BYTES + 1])
{
    Span head = {bytes, fread(bytes, 1, HEAD_BYTES, file)};
    bytes[head.size] = '\0';
    rewind(file);
    return head;
}

static bool load_source(const PictureFile *still, Scaler *scaler, cfa_error *error)
{
    uint8_t bytes[HEAD_BYTES + 1];
    return choose_loader(read_head(still->file, bytes))(still, scaler, error);
}

static bool load_whole(const PictureFile *still, const PictureSettings *settings,
                       WholePicture *whole, cfa_error *error)
{
    Scaler collector = {.settings = settings, .whole = whole};
    bool ok = load_source(still, &collector, error) &&
              whole_picture_finish(whole, &collector.shape, error);
    scaler_free(&collector);
    return ok;
}

/* Only pixel art that must be shrunk is held whole, and that shows once its size has been read. */
static bool load_to_fit(const PictureFile *still, Scaler *scaler, cfa_error *error)
{
    if (load_source(still, scaler, error))
        return true;
    if (!scaler->needs_its_frame)
        return false;
    rewind(still->file);
    WholePicture whole = {0};
    bool ok = load_whole(still, scaler->settings, &whole, error);
    Frame frame = whole_picture_frame(&whole);
    if (ok)
        ok = scaler_add_frame(scaler, &frame, error);
    buffer_free(&whole.pixels);
    return ok;
}

static bool decode(const PictureFile *still, PicturePipeline *pipeline, Drawing *drawing,
                   cfa_error *error)
{
    uint8_t bytes[HEAD_BYTES + 1];
    Span head = read_head(still->file, bytes);
    if (head.size == 0)
        return fail_data(error, "the file is empty");

    AssetKind kind = asset_kind(head, still->path);
    if (asset_is_picture(kind))
        return load_asset(still->file, kind, pipeline, drawing, error);
    if (kind != ASSET_NONE)
        return fail_data(error, "this is a %s, not a picture; cfa preview makes a picture of it",
                         asset_kind_name(kind));
    return load_to_fit(still, &pipeline->scaler, error);
}

void picture_check_key_colour(const Job *job, const char *path, const Scaler *scaler)
{
    if (scaler->key.is_set && !scaler->has_found_key)
        job_warn(job,
                 "no pixel of %s has exactly the %s %s; a JPEG, an SVG and most videos do not keep "
                 "exact colours, so export it as PNG",
                 input_name(path), OPTION("key-colour"), scaler->settings->key_colour);
}

static void advise_pixel_art(const Job *job, const char *path, const Scaler *scaler)
{
    Text message = text_format("%s is a small picture of few tones, and scaling it from %dx%d to "
                               "%dx%d blurs it; if it is pixel art or a barcode, use %s",
                               input_name(path), (int)scaler->placement.window.width,
                               (int)scaler->placement.window.height, scaler->placement.scaled.x,
                               scaler->placement.scaled.y, OPTION("pixel-art"));
    job_advise(job, message.text);
}

static bool feed_file(const Job *job, const char *path, PicturePipeline *pipeline, Drawing *drawing,
                      cfa_error *error)
{
    FILE *file = job_open(job, path, error);
    if (!file)
        return false;
    bool ok = decode(&(PictureFile){job, path, file, 0, load_source}, pipeline, drawing, error);
    fclose(file);
    if (!ok)
        return fail_in(error, "%s", input_name(path));
    picture_check_key_colour(job, path, &pipeline->scaler);
    return true;
}

bool picture_convert(const Job *job, const char *path, const Frame *frame,
                     const PictureSettings *settings, Drawing *drawing, cfa_error *error)
{
    PicturePipeline *pipeline = calloc(1, sizeof *pipeline);
    if (!pipeline)
        return fail_memory(error);
    pipeline->settings = *settings;
    pipeline->scaler.settings = &pipeline->settings;
    *drawing = (Drawing){.flags = DRAW_RLE};
    bool ok = toner_start(&pipeline->toner, &pipeline->settings, error);
    if (ok && frame)
        ok = scaler_add_frame(&pipeline->scaler, frame, error) ||
             fail_in(error, "%s", input_name(path));
    else if (ok)
        ok = feed_file(job, path, pipeline, drawing, error);
    if (ok) {
        if (scaler_blurs_pixel_art(&pipeline->scaler) && pipeline->settings.shades > 2)
            advise_pixel_art(job, path, &pipeline->scaler);
        scaler_finish(&pipeline->scaler, &pipeline->picture);
        toner_apply(&pipeline->toner, &pipeline->picture, &drawing->bitmap);
        drawing->flags |= pipeline->settings.transparent ? DRAW_TRANSPARENT : 0U;
    }
    scaler_free(&pipeline->scaler);
    free(pipeline);
    return ok;
}

bool picture_load(const Job *job, const char *path, const PictureSettings *settings,
                  Drawing *drawing, cfa_error *error)
{
    return picture_convert(job, path, NULL, settings, drawing, error);
}

bool picture_load_whole(const Job *job, const char *path, const PictureSettings *settings,
                        WholePicture *whole, cfa_error *error)
{
    FILE *file = job_open(job, path, error);
    if (!file)
        return false;
    bool ok = load_whole(&(PictureFile){job, path, file, 0, load_source}, settings, whole, error);
    fclose(file);
    return ok || fail_in(error, "%s", input_name(path));
}

bool picture_load_into_scaler(const Job *job, const char *path, Scaler *scaler, cfa_error *error)
{
    FILE *file = file_open(path, error); /* a video's pattern stands for all its frames */
    if (!file)
        return false;
    bool ok = load_to_fit(&(PictureFile){job, path, file, 0, load_source}, scaler, error);
    fclose(file);
    return ok || fail_in(error, "%s", path_basename(path));
}

static bool declare_links(void *job, const char *name, const char *path, cfa_error *error)
{
    (void)name;
    FILE *file = disk_stat(path).kind == DISK_FILE ? disk_open(path, "rb") : NULL;
    if (!file)
        return true;
    uint8_t bytes[HEAD_BYTES + 1];
    bool ok = !head_is_svg(read_head(file, bytes)) ||
              svg_declare_links(&(PictureFile){job, path, file, 0, load_source}, error);
    fclose(file);
    return ok;
}

bool picture_declare_files(const Job *job, const char *path, cfa_error *error)
{
    if (!job_reads(job, path, error))
        return false;
    if (path_is_pattern(path))
        return pattern_visit(path, declare_links, (void *)job, error) || !file_guard_refused(error);
    return declare_links((void *)job, NULL, path, error);
}

bool picture_declare_source(const Job *job, cfa_error *error)
{
    return picture_declare_files(job, job->source, error);
}

void picture_list_names(const char *path, Buffer *names)
{
    Buffer file = {0};
    cfa_error ignored; /* loading the picture will report it */
    if (disk_stat(path).kind == DISK_FILE && file_read(path, &file, &ignored))
        svg_list_names(buffer_span(&file), names);
    buffer_free(&file);
}
