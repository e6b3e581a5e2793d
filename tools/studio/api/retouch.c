/* Changing a glyph's pixels. The font is saved as a sheet, which becomes its source. */
#include "formats/files/cff_map.h"
#include "formats/support/utf8.h"
#include "tools/convert/typeface/sheet.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/drawing.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/ini_edit.h"

#include <string.h>

#define SHEET_ENDING "-sheet"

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

static bool paint_glyph(CffFont *font, const json_t *request, cfa_error *error)
{
    const json_t *pixels = json_object_get(request, "pixels");
    uint32_t code;
    if (!find_code(font, json_text_of(request, "character"), &code, error))
        return false;
    if (json_array_size(pixels) != (size_t)font->cell_width * (size_t)font->cell_height)
        return fail_argument(error,
                             "the font has changed its size meanwhile; open the glyph again");
    json_int_t full_ink = cff_full_ink(font);
    uint8_t *glyph =
        cff_add_glyph(font, code, CLAMP(json_int_of(request, "advance"), 0, font->cell_width));
    for (size_t i = 0; i < json_array_size(pixels); i++) {
        json_int_t ink = json_integer_value(json_array_get(pixels, i));
        cff_set_pixel(font, glyph, (int)i % font->cell_width, (int)i / font->cell_width,
                      (unsigned)CLAMP(ink, 0, full_ink));
    }
    return true;
}

static bool write_sheet(StudioState *state, const json_t *request, Buffer *sheet, cfa_error *error)
{
    BuiltAsset *built = build_take(state, request, error);
    if (!built)
        return false;
    CffFont font = {0};
    bool ok = watched_files_stamps_now(&built->inputs) == built->inputs.stamps ||
              fail_data(error, "the font's source has changed meanwhile; open the glyph again");
    ok =
        ok &&
        cff_read_with_map(buffer_span(&memory_file_find(&built->files, built->name.text)->contents),
                          &font, error) &&
        paint_glyph(&font, request, error) && sheet_write(&font, sheet, error);
    cff_free(&font);
    build_give_back(state, built);
    return ok;
}

/* The sheet holds the result of the section's other keys, and most would be refused with it. */
static bool make_sheet_the_source(Buffer *manifest, const Project *project, const Section *section,
                                  const char *sheet, cfa_error *error)
{
    SectionName name = {section->kind, section->name};
    StringList none = {0}, source = {0};
    string_list_add(&source, sheet);
    bool ok = ini_set(manifest, name, "source", &source, error);
    buffer_free(&source.items);
    const Entry *entry;
    for (size_t i = 0; ok && (entry = section_entry(&project->manifest, section, i)) != NULL; i++)
        if (strcmp(entry->key, "source") != 0)
            ok = ini_set(manifest, name, entry->key, &none, error);
    return ok;
}

/* Only then is the sheet the whole font, so that writing it again loses nothing. */
static bool has_own_sheet(const Project *project, const Target *target)
{
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *other = target_at(project, i);
        if (other != target && other->source && path_same_file(other->source, target->source))
            return false;
    }
    return target->recipe.section->count == 1 && path_has_extension(target->source, ".png") &&
           strstr(path_basename(target->source), SHEET_ENDING);
}

static bool write_retouched(StudioState *state, const json_t *request, Step *step,
                            const Project *project, const Target *target, cfa_error *error)
{
    const Workspace *workspace = &state->workspace;
    if (target->recipe.converter != &font_converter || strchr(target->recipe.section->name, '*'))
        return fail_argument(error, "only a font with a section of its own can be retouched");
    bool keeps_sheet = has_own_sheet(project, target);
    Path path = keeps_sheet
                    ? path_format("%s", target->source)
                    : workspace_free_name(
                          workspace->root.text,
                          path_format("%s" SHEET_ENDING ".png", path_stem(target->name).text).text);
    FileChange *sheet = step_open_file(step, path.text, error);
    if (!sheet)
        return false;
    buffer_truncate(&sheet->after, 0);
    if (!write_sheet(state, request, &sheet->after, error))
        return false;
    if (keeps_sheet)
        return true;
    Buffer *manifest = step_open_manifest(state, step, error);
    return manifest && make_sheet_the_source(manifest, project, target->recipe.section,
                                             workspace_relative(workspace, path.text), error);
}

static bool write_step(StudioState *state, const json_t *request, Step *step, json_t *answer,
                       cfa_error *error)
{
    (void)answer;
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    bool ok = target && write_retouched(state, request, step, &project, target, error);
    project_free(&project);
    return ok;
}

json_t *api_retouch(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_step, error);
}
