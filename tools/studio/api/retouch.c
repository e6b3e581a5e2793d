/* Changing a glyph's pixels. The changed glyphs are saved as a sheet, for the key "retouch". */
#include "tools/convert/font/retouch.h"
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/typeface/sheet.h"
#include "tools/project/asset_build.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/drawing.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/ini_edit.h"

#include <string.h>

/* A compact font has other codes for its characters. */
static bool find_code(const CffFont *font, const char *text, uint32_t *code, cfa_error *error)
{
    const char *rest = text;
    uint32_t character = *text ? utf8_next(&rest) : 0;
    for (*code = font->first; *code < font->end; ++*code)
        if (cff_glyph(font, *code) && cff_character_of(font, *code) == character)
            return true;
    return fail_argument(error, "the font has no \"%s\"; pick that character first", text);
}

static json_t *describe_glyph(const CffFont *font, uint32_t code)
{
    const uint8_t *glyph = cff_glyph(font, code);
    json_t *pixels = json_array();
    for (int y = 0; y < font->cell_height; y++)
        for (int x = 0; x < font->cell_width; x++)
            json_array_append_new(pixels, json_integer(cff_pixel(font, glyph, x, y)));
    return json_pack("{si si si si so}", "width", font->cell_width, "height", font->cell_height,
                     "advance", glyph[1], "fullInk", (int)cff_full_ink(font), "pixels", pixels);
}

json_t *api_glyph(StudioState *state, const json_t *request, cfa_error *error)
{
    BuiltAsset *built = build_take(state, request, error);
    if (!built)
        return NULL;
    uint32_t code;
    json_t *glyph = find_code(&built->asset.font, json_text_of(request, "character"), &code, error)
                        ? describe_glyph(&built->asset.font, code)
                        : NULL;
    build_give_back(state, built);
    return glyph;
}

typedef struct {
    StudioState *state;
    const json_t *request;
    Project project;
    const Target *target;
    CffFont font;      /* as the project makes it now */
    CffFont old_sheet; /* what was retouched before, if anything */
    uint32_t code;     /* of the glyph that is being changed */
} Retouch;

static const char *old_sheet_path(const Target *target)
{
    const char *path = target->recipe.converter == &font_converter
                           ? ((const FontSettings *)target->recipe.settings)->retouch
                           : NULL;
    return path ? path : "";
}

/* The page's own build may be older than another tab's retouch, so the font is made again. */
static bool read_fonts(Retouch *retouch, cfa_error *error)
{
    const Target *target = retouch->target;
    if (target->recipe.converter != &font_converter || strchr(target->recipe.section->name, '*'))
        return fail_argument(error, "only a font with a section of its own can be retouched");
    MemoryFiles files = {0};
    Buffer sheet = {0};
    bool ok = asset_build(&(AssetRequest){.project = &retouch->project, .target = target}, &files,
                          error) &&
              cff_read_with_map(buffer_span(&memory_file_find(&files, target->name)->contents),
                                &retouch->font, error);
    if (ok && *old_sheet_path(target))
        ok = file_read(old_sheet_path(target), &sheet, error) &&
             sheet_read(buffer_span(&sheet), &retouch->old_sheet, error);
    memory_files_free(&files);
    buffer_free(&sheet);
    return ok;
}

static bool paint_glyph(CffFont *font, uint32_t code, const json_t *drawing, cfa_error *error)
{
    const json_t *pixels = json_object_get(drawing, "pixels");
    int advance = json_int_of(drawing, "advance");
    if (json_int_of(drawing, "width") != font->cell_width ||
        json_array_size(pixels) != (size_t)font->cell_width * (size_t)font->cell_height)
        return fail_argument(error, "the font's size has been changed somewhere else; undo that, "
                                    "or retouch the character again");
    if (advance < 0 || advance > font->cell_width)
        return fail_argument(error, "the advance is 0 to %d pixels", font->cell_width);
    json_int_t full_ink = cff_full_ink(font);
    uint8_t *glyph = cff_add_glyph(font, code, advance);
    for (size_t i = 0; i < json_array_size(pixels); i++) {
        json_int_t ink = json_integer_value(json_array_get(pixels, i));
        cff_set_pixel(font, glyph, (int)i % font->cell_width, (int)i / font->cell_width,
                      (unsigned)CLAMP(ink, 0, full_ink));
    }
    return true;
}

static void keep_glyph(const CffFont *font, uint32_t code, CffFont *kept)
{
    memcpy(cff_add_glyph(kept, code, 0), cff_glyph(font, code), cff_record_size(font));
}

/* The sheet gets this glyph and the earlier ones. `has_all` says whether none of those is left out.
 */
static bool write_sheet(const Retouch *retouch, Buffer *file, bool *has_all, cfa_error *error)
{
    const CffFont *font = &retouch->font, *old = &retouch->old_sheet;
    CffFont kept = *font; /* it borrows the map */
    cff_map_erase_from_name(&kept);
    if (!cff_allocate(&kept, error))
        return false;
    keep_glyph(font, retouch->code, &kept);
    *has_all = true;
    for (uint32_t old_code = old->first; old_code < old->end; old_code++) {
        uint32_t code = retouch_find_code(old, old_code, font);
        if (code)
            keep_glyph(font, code, &kept);
        else if (cff_glyph(old, old_code))
            *has_all = false;
    }
    bool ok = sheet_write(&kept, file, error);
    kept.map = (Buffer){0};
    cff_free(&kept);
    return ok;
}

static bool has_own_sheet(const Retouch *retouch)
{
    const char *path = old_sheet_path(retouch->target);
    for (size_t i = 0; *path && i < target_count(&retouch->project); i++) {
        const Target *other = target_at(&retouch->project, i);
        if (other != retouch->target && *old_sheet_path(other) &&
            path_same_file(old_sheet_path(other), path))
            return false;
    }
    return *path && workspace_contains(&retouch->state->workspace, path);
}

/* The old sheet stays as it is if another font uses it, or if it has more than the new one. */
static bool save_sheet(const Retouch *retouch, const Buffer *sheet, bool has_all, Step *step,
                       cfa_error *error)
{
    const Workspace *workspace = &retouch->state->workspace;
    const Target *target = retouch->target;
    bool replaces = has_all && has_own_sheet(retouch);
    Path name = path_format("%s-retouched.png", path_stem(target->name).text);
    Path path = replaces ? path_format("%s", old_sheet_path(target))
                         : workspace_free_name(workspace->root.text, name.text);
    FileChange *file = step_open_file(step, path.text, error);
    if (!file)
        return false;
    buffer_truncate(&file->after, 0);
    buffer_add(&file->after, sheet->data, sheet->size);
    if (replaces)
        return true;
    const Section *section = target->recipe.section;
    Buffer *manifest = step_open_manifest(retouch->state, step, error);
    return manifest && ini_set_one(manifest, (SectionName){section->kind, section->name}, "retouch",
                                   workspace_relative(workspace, path.text), error);
}

/* "old" is the glyph as the user saw it. If it differs now, the answer has it under "theirs". */
static bool change_glyph(Retouch *retouch, Step *step, json_t *answer, cfa_error *error)
{
    const json_t *request = retouch->request, *old = json_object_get(request, "old");
    if (!find_code(&retouch->font, json_text_of(request, "character"), &retouch->code, error))
        return false;
    json_t *present = describe_glyph(&retouch->font, retouch->code);
    if (old && !json_equal(old, present))
        return json_object_set_new(answer, "theirs", present) == 0;
    json_decref(present);

    Buffer sheet = {0};
    bool has_all;
    bool ok = paint_glyph(&retouch->font, retouch->code, request, error) &&
              write_sheet(retouch, &sheet, &has_all, error) &&
              save_sheet(retouch, &sheet, has_all, step, error);
    buffer_free(&sheet);
    return ok;
}

static bool write_step(StudioState *state, const json_t *request, Step *step, json_t *answer,
                       cfa_error *error)
{
    Retouch retouch = {.state = state, .request = request};
    retouch.target = workspace_read_target(&state->workspace, &retouch.project,
                                           json_text_of(request, "target"), error);
    bool ok = retouch.target && read_fonts(&retouch, error) &&
              change_glyph(&retouch, step, answer, error);
    cff_free(&retouch.font);
    cff_free(&retouch.old_sheet);
    project_free(&retouch.project);
    return ok;
}

json_t *api_retouch(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_step, error);
}
