/* Encoding a splash screen's text, with special characters for those that the ROM lacks. */
#include "formats/draw/characters.h"
#include "formats/draw/text_layout.h"
#include "formats/support/utf8.h"
#include "tools/asset/cell_font.h"
#include "tools/convert/splash/builder.h"
#include "tools/convert/typeface/rasteriser.h"
#include "tools/text/unicode.h"

#include <string.h>

enum { LARGEST_EM = 11, SMALLEST_EM = 5, BASELINE = 7 };

static bool fit_glyph(const Glyph *glyph, int cell_width, Cell *cell)
{
    if (glyph->width > cell_width || glyph->height > CELL_HEIGHT)
        return false;
    int top = CLAMP(BASELINE - glyph->top, 0, CELL_HEIGHT - glyph->height),
        right = (cell_width - glyph->width) / 2;
    *cell = (Cell){{0}};
    for (int y = 0; y < glyph->height; y++)
        for (int x = 0; x < glyph->width; x++)
            cell->rows[top + y] |=
                (uint8_t)(glyph_row(glyph, y)[x] << (right + glyph->width - 1 - x));
    return true;
}

/* Tries ever smaller sizes until the glyph fits the cell. */
static bool draw_largest(Rasteriser *rasteriser, int cell_width, uint32_t character, Cell *cell,
                         bool *drawn, cfa_error *error)
{
    Buffer store = {0};
    Glyph glyph = {.character = character};
    bool ok = true;
    for (int em = LARGEST_EM; ok && !*drawn && em >= SMALLEST_EM; em--) {
        double size = rasteriser_can_scale(rasteriser)
                          ? em
                          : rasteriser_natural_size(rasteriser, CELL_HEIGHT);
        ok = rasteriser_set_size(rasteriser, size, error);
        if (ok)
            ok = rasteriser_draw(rasteriser, &glyph, &store, error);
        *drawn = ok && glyph.flags && fit_glyph(&glyph, cell_width, cell);
    }
    buffer_free(&store);
    return ok;
}

static bool draw_from_font(const SplashBuilder *builder, uint32_t character, Cell *cell,
                           bool *drawn, cfa_error *error)
{
    FontSettings settings = font_defaults;
    settings.no_antialias = true;
    settings.ink_max = 1;
    Typeface typeface;
    Rasteriser rasteriser = {0};
    bool ok = typeface_open(&typeface, builder->job, builder->settings->font, 0, UNSET, error);
    if (ok)
        ok = rasteriser_open(&rasteriser, &typeface, &settings, true, error);
    if (ok)
        ok = draw_largest(&rasteriser, builder->splash.model->cell_width, character, cell, drawn,
                          error);
    rasteriser_close(&rasteriser);
    typeface_close(&typeface);
    return ok;
}

static bool find_code(SplashBuilder *builder, uint32_t character, uint8_t *code, cfa_error *error)
{
    const Model *model = builder->splash.model;
    int found = rom_encode(model->rom, character);
    if (found < 0) {
        char text[UTF8_MAX + 1];
        Cell cell;
        bool drawn = false;
        utf8_encode(character, text);
        if (builder->settings->font && !draw_from_font(builder, character, &cell, &drawn, error))
            return false;
        if (!drawn && !cell_font_draw(character, &cell))
            return fail_data(
                error, "the %s's ROM lacks U+%04X %s; name a %s that has it within %dx%d pixels",
                model->name, (unsigned)character, text, OPTION("font"), model->cell_width,
                CELL_HEIGHT);
        found = splash_builder_add_special(builder, &cell);
        if (found == UNSET)
            return fail_data(error,
                             "the %s's ROM lacks U+%04X %s, and all %d special characters are "
                             "taken; use fewer such characters",
                             model->name, (unsigned)character, text, SPECIAL_COUNT);
    }
    *code = (uint8_t)found;
    return true;
}

static bool add_line(SplashBuilder *builder, int row, const char *text, cfa_error *error)
{
    const Model *model = builder->splash.model;
    int length = 0;
    for (const char *at = text; *at; utf8_next(&at))
        length++;
    if (strchr(text, '\n'))
        return fail_argument(error, "line %d has a newline; give a %s for each row", row + 1,
                             OPTION("line"));
    if (!utf8_is_valid(text))
        return fail_data(error, "line %d is not UTF-8; convert it first", row + 1);
    if (length > model->columns)
        return fail_argument(error, "line %d has %d characters, and the %s has %dx%d; shorten it",
                             row + 1, length, model->name, model->columns, model->rows);
    for (int column = (model->columns - length) * builder->settings->align / ALIGN_RIGHT; *text;
         column++)
        if (!find_code(builder, utf8_next(&text), &builder->splash.screen.codes[row][column],
                       error))
            return false;
    return true;
}

static bool can_show(const void *context, uint32_t character)
{
    const SplashBuilder *builder = context;
    Cell cell;
    return rom_encode(builder->splash.model->rom, character) >= 0 ||
           cell_font_draw(character, &cell);
}

static void normalise_line(const SplashBuilder *builder, const char *text, Buffer *normalised)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    for (const char *at = buffer_text(&composed); *at;) {
        const char *start = at;
        uint32_t character = utf8_next(&at);
        bool needs_stand_in =
            character == '\t' || (!builder->settings->font && !can_show(builder, character));
        const char *lookalike =
            needs_stand_in ? character_lookalike(character, can_show, builder) : NULL;
        if (lookalike && character != '\t')
            job_warn(builder->job,
                     "the ROM lacks U+%04X, so \"%s\" is shown instead; a %s can draw it",
                     (unsigned)character, lookalike, OPTION("font"));
        if (lookalike)
            buffer_printf(normalised, "%s", lookalike);
        else if (!character_is_invisible(character))
            buffer_add(normalised, start, (size_t)(at - start));
    }
    buffer_free(&composed);
}

bool splash_builder_add_lines(SplashBuilder *builder, cfa_error *error)
{
    const Model *model = builder->splash.model;
    int count = (int)string_list_count(&builder->settings->lines);
    if (count > model->rows)
        return fail_argument(error,
                             "there are %d lines, and the %s has %dx%d characters; leave some out",
                             count, model->name, model->columns, model->rows);
    bool ok = true;
    for (int row = 0; ok && row < count; row++) {
        Buffer line = {0};
        normalise_line(builder, string_list_at(&builder->settings->lines, (size_t)row), &line);
        ok = add_line(builder, row, buffer_text(&line), error);
        buffer_free(&line);
    }
    return ok;
}
