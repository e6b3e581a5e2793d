/* Installed fonts, and a page of a source font's characters to pick from. */
#include "formats/support/utf8.h"
#include "tools/convert/font/glyph_renderer.h"
#include "tools/convert/typeface/icon_list.h"
#include "tools/convert/typeface/icon_names.h"
#include "tools/preview/data_uri.h"
#include "tools/studio/api/api.h"

#include <stdlib.h>
#include <string.h>

enum { PAGE_CHARACTERS = 240, TILE_SIDE = 48, TILE_EM = 32, LAST_PLANE_SEARCHED = 0xFFFFF };

json_t *api_families(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)state, (void)request, (void)error;
    Buffer names = {0};
    typeface_list_families(&names);
    json_t *answer = json_pack("{so}", "families", json_strings(&names));
    buffer_free(&names);
    return answer;
}

/* A new object, from each icon's code in decimal to one of its names. */
static json_t *icon_names_by_code(const Rasteriser *face)
{
    json_t *names = face->face ? icon_names(face, ICON_NAMES_TO_OFFER) : NULL,
           *by_code = json_object();
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        uint32_t code = (uint32_t)json_integer_value(json_object_iter_value(at));
        if (character_is_private(code))
            json_object_set_new(by_code, text_format("%u", (unsigned)code).text,
                                json_safe(json_object_iter_key(at)));
    }
    json_decref(names);
    return by_code;
}

/* The glyph alone, black on white, in the middle of a square. */
static json_t *draw_tile(Rasteriser *face, uint32_t character, unsigned full_ink)
{
    uint8_t tile[TILE_SIDE][TILE_SIDE];
    memset(tile, 255, sizeof tile);
    Buffer store = {0};
    Glyph glyph = {.character = character};
    cfa_error ignored;
    bool is_drawn = rasteriser_draw(face, &glyph, &store, &ignored) && !store.failed;
    int width = MIN_OF(glyph.width, TILE_SIDE),
        height = is_drawn ? MIN_OF(glyph.height, TILE_SIDE) : 0;
    int left = (TILE_SIDE - width) / 2,
        top = CLAMP(TILE_SIDE * 3 / 4 - glyph.top, 0, TILE_SIDE - height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            tile[top + y][left + x] =
                (uint8_t)(255 - MIN_OF(glyph_row(&glyph, y)[x] * 255 / full_ink, 255));
    buffer_free(&store);
    return data_uri(&(Raster){TILE_SIDE, TILE_SIDE, tile[0], NULL, 0});
}

/* "search" is part of an icon's name, or the characters themselves. */
static bool matches(const char *search, const char *character, const char *icon)
{
    return !*search ||
           (*icon ? strstr(icon, icon_plain_name(search).text) : strstr(search, character));
}

static json_t *list_page(Rasteriser *face, const json_t *request)
{
    json_t *icons = icon_names_by_code(face), *page = json_array();
    const char *search = json_text_of(request, "search");
    int first = json_int_of(request, "first"), total = 0;
    for (uint32_t code = '!'; code <= LAST_PLANE_SEARCHED; code++) {
        if (!unicode_is_printable(code) || !rasteriser_has(face, code))
            continue;
        char character[UTF8_MAX + 1], decimal[12];
        utf8_encode(code, character);
        snprintf(decimal, sizeof decimal, "%u", (unsigned)code);
        const char *icon = json_text_of(icons, decimal);
        if (!matches(search, character, icon) || (!*icon && json_flag_of(request, "onlyIcons")) ||
            total++ < first || json_array_size(page) == PAGE_CHARACTERS)
            continue;
        json_array_append_new(page,
                              json_pack("{ss ss so}", "character", character, "icon", icon, "image",
                                        draw_tile(face, code, (unsigned)face->settings->ink_max)));
    }
    json_decref(icons);
    return json_pack("{sb so si}", "hasLetters", rasteriser_has(face, 'A'), "characters", page,
                     "total", total);
}

static json_t *list_characters(const char *font, const FontSettings *settings,
                               const json_t *request, cfa_error *error)
{
    GlyphRenderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer)
        return null_memory(error);
    const Job job = {.source = font, .settings = settings, .threads = 1};
    Rasteriser *face = &renderer->workers[0].rasterisers[0];
    bool ok = glyph_renderer_open_faces(renderer, &job, error);
    if (ok && !renderer->typefaces[0].listed_icons)
        ok = icon_list_read(&renderer->typefaces[0], &job, NULL, error);
    if (ok && face->face)
        ok = rasteriser_set_size(
            face, rasteriser_can_scale(face) ? TILE_EM : rasteriser_natural_size(face, TILE_SIDE),
            error);
    json_t *page = ok ? list_page(face, request) : NULL;
    glyph_renderer_close(renderer);
    free(renderer);
    return page;
}

/* "font" is a family's name, or a file from the project's folder. */
static json_t *list_characters_of_font(const Workspace *workspace, const json_t *request,
                                       cfa_error *error)
{
    const char *font = json_text_of(request, "font");
    Path path = path_join(workspace->root.text, font);
    FontSettings settings;
    options_init((const OptionGroup[]){{&font_option_table, 0}, {0}}, &settings);
    return list_characters(path_exists(path.text) ? path.text : font, &settings, request, error);
}

json_t *api_characters(StudioState *state, const json_t *request, cfa_error *error)
{
    if (json_object_get(request, "font"))
        return list_characters_of_font(&state->workspace, request, error);
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    json_t *page = NULL;
    if (target && target->recipe.converter == &font_converter)
        page = list_characters(target->source, target->recipe.settings, request, error);
    else if (target)
        error_set(error, CFA_ERROR_ARGUMENT, "%s is not a font", target->name);
    project_free(&project);
    return page;
}
