#include "tools/convert/typeface/glyph_pictures.h"

#include "tools/base/sequence.h"
#include "tools/convert/still/load.h"

#include <math.h>

typedef struct {
    const Job *job;
    GlyphPictures *pictures;
} PictureListing;

static bool add_picture(const PictureListing *listing, const char *name, const char *path,
                        cfa_error *error)
{
    GlyphPictures *pictures = listing->pictures;
    if (!*name || strlen(name) >= ICON_NAME_BYTES || pictures->count == GLYPH_PICTURES_MAX)
        return fail_argument(error,
                             "%s: a %s needs a name of under %d bytes, and a font has at most %d",
                             path, OPTION("glyph"), ICON_NAME_BYTES, GLYPH_PICTURES_MAX);
    for (size_t i = 0; i < pictures->count; i++)
        if (strcmp(pictures->items[i].name, name) == 0)
            return fail_argument(error, "there is a %s \"%s\" already; give %s another name",
                                 OPTION("glyph"), name, path);
    WholePicture whole = {0};
    bool ok = picture_load_whole(listing->job, path, &picture_defaults, &whole, error);
    GlyphPicture picture = {.path = path_format("%s", path),
                            .aspect = ok ? (double)whole.size.x / whole.size.y : 0};
    buffer_free(&whole.pixels);
    snprintf(picture.name, sizeof picture.name, "%s", name);
    Bitmap coverage;
    if (!ok || !glyph_picture_draw(&picture, PANEL_HEIGHT / 2, &coverage, error))
        return false;
    if (bitmap_bounds(&coverage, bitmap_rect(&coverage)).width == 0)
        return fail_data(
            error, "%s would be a blank %s, since only what is dark is drawn; export it in black",
            path, OPTION("glyph"));
    array_add(pictures, picture);
    return array_check(pictures, error);
}

static bool add_match(void *listing, const char *name, const char *path, cfa_error *error)
{
    (void)name;
    return add_picture(listing, path_stem(path).text, path, error);
}

bool glyph_pictures_list(const Job *job, const StringList *given, GlyphPictures *pictures,
                         cfa_error *error)
{
    PictureListing listing = {job, pictures};
    for (size_t i = 0; i < given->count; i++) {
        const char *value = given->items[i];
        size_t prefix = named_path_prefix(value), before = pictures->count;
        bool ok;
        if (prefix > 0)
            ok = add_picture(&listing, text_format("%.*s", (int)prefix - 1, value).text,
                             value + prefix, error);
        else if (path_is_pattern(value))
            ok = job_reads(job, value, error) && pattern_visit(value, add_match, &listing, error);
        else
            ok = add_match(&listing, NULL, value, error);
        if (!ok)
            return false;
        if (pictures->count == before)
            return fail_data(error, "no file matches the %s %s", OPTION("glyph"), value);
    }
    return true;
}

bool glyph_picture_draw(const GlyphPicture *picture, int height, Bitmap *coverage, cfa_error *error)
{
    PictureSettings settings = picture_defaults;
    settings.size = (Point){(int)CLAMP(lround(height * picture->aspect), 1, PANEL_WIDTH), height};
    settings.fit = FIT_STRETCH;
    Drawing drawing;
    if (!picture_load(&(Job){.threads = 1}, picture->path.text, &settings, &drawing, error))
        return false;
    *coverage = drawing.bitmap;
    for (size_t i = 0; i < bitmap_size(coverage); i++)
        coverage->pixels[i] = (uint8_t)ink_to_8bit(coverage->pixels[i]);
    return true;
}
