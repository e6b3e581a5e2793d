#include "tools/asset/asset.h"

#include "formats/files/bmp.h"
#include "formats/files/cff_map.h"
#include "formats/screen/interface.h"
#include "libcfa/live/screen.h"
#include "libcfa/ui/ui.h"
#include "tools/asset/clip_in_header.h"
#include "tools/asset/panel.h"
#include "tools/asset/png_file.h"
#include "tools/text/c_source.h"

#include <string.h>

enum { HEAD_BYTES = 64 };

AssetKind asset_kind(Span head, const char *path)
{
    if (drawing_detect(head))
        return ASSET_RLE;
    if (bmp_is_asset(head))
        return ASSET_BMP;
    if (span_starts_with(head, C_PICTURE_BANNER))
        return ASSET_HEADER;
    if (span_starts_with(head, CFF_MAGIC))
        return ASSET_FONT;
    if (span_starts_with(head, CLIP_MAGIC) || span_starts_with(head, C_CLIP_BANNER))
        return ASSET_CLIP;
    if (span_starts_with(head, SPLASH_MAGIC))
        return ASSET_SPLASH;
    if (span_starts_with(head, SCREEN_MAGIC) || span_starts_with(head, C_SCREEN_BANNER))
        return ASSET_SCREEN;
    if (span_starts_with(head, UI_MAGIC) || span_starts_with(head, C_UI_BANNER))
        return ASSET_UI;
    /* So that a damaged one is refused as what it is. */
    if (path_has_extension(path, ".screen") || path_has_extension(path, ".ui"))
        return path_has_extension(path, ".ui") ? ASSET_UI : ASSET_SCREEN;
    bool misnamed = span_starts_with(head, PNG_MAGIC) || span_starts_with(head, "\xFF\xD8\xFF");
    return path_has_extension(path, ".raw") && !misnamed ? ASSET_RAW : ASSET_NONE;
}

AssetKind asset_kind_of_file(const char *path)
{
    if (disk_stat(path).kind != DISK_FILE)
        return ASSET_NONE;
    uint8_t bytes[HEAD_BYTES];
    Span head = file_read_head(path, bytes, sizeof bytes);
    return head.data ? asset_kind(head, path) : ASSET_NONE;
}

const char *asset_kind_name(AssetKind kind)
{
    static const char *const names[] = {"file", "rle",  "bmp",    "raw",    "header",
                                        "font", "clip", "splash", "screen", "ui"};
    return names[kind];
}

static bool read_raw(Span file, Point size, Bitmap *bitmap, cfa_error *error)
{
    if (size.x == UNSET || file.size == PANEL_PIXELS)
        size = (Point){PANEL_WIDTH, PANEL_HEIGHT};
    bitmap_blank(bitmap, size.x, size.y);
    if (file.size != bitmap_size(bitmap))
        return fail_data(
            error,
            "%zu bytes are not %dx%d pixels, and a .raw does not hold its size; give --size WxH",
            file.size, size.x, size.y);
    for (size_t i = 0; i < file.size; i++)
        bitmap->pixels[i] = file.data[i] & INK_MASK;
    return true;
}

bool asset_read_picture(AssetKind kind, Span file, Point raw_size, Drawing *drawing,
                        cfa_error *error)
{
    *drawing = (Drawing){.flags = DRAW_RLE};
    if (kind == ASSET_BMP || kind == ASSET_RAW)
        return kind == ASSET_BMP ? bmp_read(file, &drawing->bitmap, error)
                                 : read_raw(file, raw_size, &drawing->bitmap, error);
    Buffer array = {0};
    if (kind == ASSET_HEADER)
        c_read_array(file, &array);
    bool ok = drawing_read_file(kind == ASSET_HEADER ? buffer_span(&array) : file, drawing, error);
    buffer_free(&array);
    return ok;
}

static bool note_playlist(void *context, const char *name, const char *path, cfa_error *error)
{
    Path *playlist = context;
    if (name_is_desktop_file(name) || !path_has_extension(name, ".flp"))
        return true;
    if (playlist->text[0])
        return fail_data(error, "%s and %s are both flipbooks; name one of them", playlist->text,
                         path);
    *playlist = path_format("%s", path);
    return true;
}

static bool flipbook_find(const char *folder, Path *playlist, cfa_error *error)
{
    playlist->text[0] = '\0';
    if (!folder_visit(folder, note_playlist, playlist, error))
        return false;
    if (!playlist->text[0])
        return fail_data(
            error, "%s is a folder without a flipbook; make one with cfa video --flipbook", folder);
    return true;
}

bool asset_take_screen(Asset *asset, Span file, cfa_error *error)
{
    if (span_starts_with(file, C_SCREEN_BANNER) || span_starts_with(file, C_UI_BANNER))
        c_read_array(file, &asset->screen_file);
    else
        buffer_add(&asset->screen_file, file.data, file.size);
    asset->bytes = file.size;
    if (asset->kind == ASSET_UI || span_starts_with(buffer_span(&asset->screen_file), UI_MAGIC)) {
        asset->kind = ASSET_UI;
        asset->ui = cfa_ui_load(asset->screen_file.data, asset->screen_file.size, error);
        return asset->ui && scene_reserve_picture(asset_scene(asset), error);
    }
    asset->kind = ASSET_SCREEN;
    asset->screen = cfa_screen_load(asset->screen_file.data, asset->screen_file.size, error);
    return asset->screen && scene_reserve_picture(&asset->screen->scene, error);
}

static bool read_whole(Asset *asset, Point raw_size, cfa_error *error)
{
    Buffer contents = {0};
    bool ok = file_read_stream(asset->file, "it", &contents, error);
    Span file = buffer_span(&contents);
    if (ok && asset->kind == ASSET_FONT)
        ok = cff_read_with_map(file, &asset->font, error);
    else if (ok && (asset->kind == ASSET_SCREEN || asset->kind == ASSET_UI))
        ok = asset_take_screen(asset, file, error);
    else if (ok && asset->kind == ASSET_SPLASH)
        ok = splash_read(file, &asset->splash, error);
    else if (ok)
        ok = asset_read_picture(asset->kind, file, raw_size, &asset->picture, error);
    buffer_free(&contents);
    return ok;
}

static bool read_asset(Asset *asset, Point raw_size, cfa_error *error)
{
    uint8_t bytes[HEAD_BYTES];
    Span head = {bytes, fread(bytes, 1, sizeof bytes, asset->file)};
    fseek(asset->file, 0, SEEK_END);
    asset->bytes = (size_t)ftell(asset->file);
    rewind(asset->file);
    asset->kind = asset_kind(head, asset->path.text);
    if (asset->kind == ASSET_NONE && span_starts_with(head, "BM"))
        asset->kind = ASSET_BMP;
    if (asset->kind == ASSET_NONE)
        return fail_data(
            error, head.size
                       ? "not an asset (.cff, .rle, .bmp, .raw, .h, .clip, .splash, .screen, .ui); "
                         "convert it first with cfa font, image or video"
                       : "the file is empty");
    if (span_starts_with(head, C_CLIP_BANNER)) {
        FILE *header = asset->file;
        asset->file = clip_in_header_open(header, error);
        fclose(header);
        if (!asset->file)
            return false;
    }
    if (asset->kind == ASSET_CLIP)
        return (asset->clip = clip_reader_open(asset->file, error)) != NULL;
    return read_whole(asset, raw_size, error);
}

bool asset_open(Asset *asset, const char *path, Point raw_size, cfa_error *error)
{
    *asset = (Asset){.path = path_format("%s", path)};
    if (path_is_folder(path) && !flipbook_find(path, &asset->path, error))
        return false;
    asset->file = input_open_seekable(asset->path.text, error);
    if (!asset->file)
        return false;
    if (!read_asset(asset, raw_size, error))
        return fail_in(error, "%s", input_name(asset->path.text));
    return true;
}

bool asset_take_file(Asset *asset, const char *path, FILE *file, cfa_error *error)
{
    *asset = (Asset){.path = path_format("%s", path), .file = file};
    return read_asset(asset, (Point){UNSET, UNSET}, error) ||
           fail_in(error, "%s", input_name(path));
}

bool asset_open_in_memory(Asset *asset, const MemoryFiles *files, const char *name, Point raw_size,
                          cfa_error *error)
{
    *asset = (Asset){.path = path_format("%s", name), .neighbours = files};
    const MemoryFile *file = memory_file_find(files, name);
    if (!file)
        return fail_data(error, "%s has not been built", name);
    asset->file = input_spool(NULL, buffer_span(&file->contents), error);
    if (!asset->file)
        return false;
    return read_asset(asset, raw_size, error) || fail_in(error, "%s", name);
}

void asset_close(Asset *asset)
{
    clip_reader_close(asset->clip);
    cff_free(&asset->font);
    cfa_screen_free(asset->screen);
    cfa_ui_free(asset->ui);
    buffer_free(&asset->screen_file);
    if (asset->file)
        fclose(asset->file);
}

Scene *asset_scene(const Asset *asset)
{
    return &(asset->ui ? ui_visible(asset->ui) : asset->screen)->scene;
}

const Bitmap *asset_draw_screen(const Asset *asset, int position, const char *language)
{
    cfa_error ignored;
    cfa_ui_set(asset->ui, "@language", language, &ignored);
    cfa_ui_set(asset->ui, "@popup", "", &ignored);
    cfa_ui_set(asset->ui, "@screen", ui_screen_at(asset->ui, 0)->name, &ignored);
    cfa_ui_set(asset->ui, "@screen", ui_screen_at(asset->ui, position)->name, &ignored);
    return scene_draw(asset_scene(asset));
}

int asset_panel(const Asset *asset)
{
    if (!asset_is_live(asset))
        return PANEL_TFK;
    const ScreenFile *file = &asset_scene(asset)->file;
    const uint8_t *panel =
        screen_row(file, TABLE_PIXELS, screen_backdrop(file).shade_map + AT_PANEL);
    return *panel < PANEL_KINDS ? *panel : PANEL_TFK;
}

static Path card_file_path(const Asset *asset, const Drawing *drawing)
{
    return path_join(path_folder(asset->path.text).text, drawing->card_name);
}

static bool load_card_file(const Asset *asset, Drawing *drawing, const Bitmap *screen,
                           cfa_error *error)
{
    Path path = card_file_path(asset, drawing);
    Buffer file = {0};
    const MemoryFile *kept =
        asset->neighbours ? memory_file_find(asset->neighbours, path.text) : NULL;
    bool ok = kept || file_read(path.text, &file, error);
    if (ok && !bmp_read(buffer_span(kept ? &kept->contents : &file), &drawing->bitmap, error))
        ok = fail_in(error, "%s", path.text);
    if (ok && !rect_fits(drawing_area(drawing), screen->width, screen->height))
        ok = fail_data(error, "%s is larger than its flipbook", path.text);
    buffer_free(&file);
    return ok;
}

bool asset_next_frame(Asset *asset, Bitmap *screen, ClipFrame *frame, cfa_error *error)
{
    if (!clip_reader_next(asset->clip, frame, error))
        return false;
    Drawing *drawing = &asset->picture;
    for (Span commands = frame->commands; commands.size > 0; drawing_paint(drawing, screen))
        if (!drawing_read(&commands, drawing, error) ||
            (drawing->card_name[0] && !load_card_file(asset, drawing, screen, error)))
            return false;
    return true;
}

bool flipbook_visit(Asset *asset, FolderVisitor *visit, void *context, cfa_error *error)
{
    Drawing *drawing = &asset->picture;
    const ClipInfo *info = clip_reader_info(asset->clip);
    for (uint32_t i = 0; info->flags & CLIP_FLIPBOOK && i < info->frame_count; i++) {
        ClipFrame frame;
        if (!clip_reader_next(asset->clip, &frame, error))
            return false;
        while (frame.commands.size > 0)
            if (!drawing_read(&frame.commands, drawing, error) ||
                !visit(context, drawing->card_name, card_file_path(asset, drawing).text, error))
                return false;
    }
    return true;
}

bool screen_write_as_splash(cfa_screen *screen, Buffer *file)
{
    Splash splash;
    if (!screen_model(&screen->scene.file))
        return false;
    scene_draw(&screen->scene);
    cell_frame_to_splash(&screen->scene.canvas->frame, &screen->scene.canvas->specials, &splash);
    splash_write(&splash, file);
    return true;
}

const Bitmap *screen_picture(cfa_screen *screen)
{
    return scene_draw(&screen->scene);
}
