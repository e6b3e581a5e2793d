/* The converter behind cfa font: draws the glyphs, and writes a .cff file or a PNG sheet. */
#include "formats/draw/characters.h"
#include "formats/files/cff_map.h"
#include "formats/protocol/wire.h"
#include "formats/support/utf8.h"
#include "tools/base/units.h"
#include "tools/convert/font/cell.h"
#include "tools/convert/font/compact.h"
#include "tools/convert/font/retouch.h"
#include "tools/convert/typeface/sheet.h"

#include <stdlib.h>
#include <string.h>

enum { MISSING_LISTED = 12, SPARSE_BYTES = 32000 };

static void append_character_name(Buffer *names, uint32_t character)
{
    char text[UTF8_MAX + 1] = "";
    if (unicode_is_printable(character))
        utf8_encode(character, text);
    buffer_printf(names, "%sU+%04X%s%s", names->size ? ", " : "", (unsigned)character,
                  *text ? " " : "", text);
}

static bool drop_missing(GlyphRenderer *renderer, cfa_error *error)
{
    GlyphList *glyphs = &renderer->glyphs;
    const char *source = renderer->job->source;
    size_t kept = 0, missing = 0;
    Buffer names = {0};
    for (size_t i = 0; i < glyph_count(glyphs); i++) {
        const Glyph *glyph = glyph_at(glyphs, i);
        if (glyph->flags)
            *glyph_at(glyphs, kept++) = *glyph;
        else if (!glyph->optional && missing++ < MISSING_LISTED)
            append_character_name(&names, glyph->character);
    }
    glyphs->count = kept;
    Text advice = glyph_renderer_failure_reason(renderer);
    if (!*advice.text)
        advice = kept ? text_format("add a %s that has them", OPTION("fallback"))
                      : text_format("check %s, or add a %s", OPTION("range"), OPTION("fallback"));
    if (kept == 0)
        error_set(error, CFA_ERROR_DATA, "%s has none of the characters asked for; %s", source,
                  advice.text);
    else if (missing > 0)
        error_set(error, CFA_ERROR_DATA, "%s is missing %zu character%s: %s%s; %s", source, missing,
                  plural(missing), buffer_text(&names), missing > MISSING_LISTED ? ", ..." : "",
                  advice.text);
    buffer_free(&names);
    bool ok = kept > 0 && (missing == 0 || !renderer->settings.strict);
    if (ok && missing > 0)
        job_warn(renderer->job, "%s", error->message);
    return ok;
}

static void inherit_header(const GlyphRenderer *renderer, CffFont *font)
{
    FT_Face face = glyph_renderer_main(renderer)->face;
    if (!face) {
        *font = renderer->typefaces[0].cff;
        font->records = NULL;
        font->map = (Buffer){0};
        cff_map_erase_from_name(font);
        return;
    }
    *font = (CffFont){0};
    snprintf(font->name, CFF_NAME_BYTES, "%.100s,%g", face->family_name ? face->family_name : "",
             renderer->size);
    utf8_make_safe(font->name);
}

static int value_or(int given, int otherwise)
{
    return given == UNSET ? otherwise : given;
}

static void fill_header(const GlyphRenderer *renderer, const FontCell *cell, CffFont *font)
{
    const FontSettings *settings = &renderer->settings;
    const GlyphList *glyphs = &renderer->glyphs;
    inherit_header(renderer, font);
    font->layout = (CffLayout)settings->layout;
    font->cell_width = cell->width;
    font->cell_height = cell->height;
    font->first = glyph_at(glyphs, 0)->code;
    font->end = glyph_at(glyphs, glyph_count(glyphs) - 1)->code + 1;
    font->spacing_x = spacing_or(settings->spacing, font->spacing_x);
    font->spacing_y = spacing_or(settings->line_spacing, font->spacing_y);
    font->offset_x =
        value_or(settings->offset.x,
                 settings->preset == PRESET_TEXT ? PANEL_WIDTH % cell->width / 2 : font->offset_x);
    font->offset_y = value_or(settings->offset.y, font->offset_y);
    font->flags = (font->flags & ~(unsigned)(CFF_PROPORTIONAL | CFF_ANTIALIASED)) |
                  (cell->monospace ? 0U : CFF_PROPORTIONAL);
}

/* Returns whether any ink lies beyond the advance, as it can in a retouched sheet. */
static bool paint_glyph(const Glyph *glyph, const FontCell *cell, uint8_t ink_max, CffFont *font)
{
    uint8_t *record = cff_add_glyph(font, glyph->code, glyph->advance);
    int width = MIN_OF(glyph->width, cell->width - glyph->left);
    uint8_t partial = 0, overhang = 0;
    record[0] = glyph->flags;
    for (int y = 0; y < glyph->height; y++) {
        const uint8_t *row = glyph_row(glyph, y);
        cff_set_pixels(font, record, glyph->left, cell->baseline - glyph->top + y, row, width);
        for (int x = 0; x < width; x++)
            partial |= row[x] == ink_max ? 0 : row[x];
        for (int x = MAX_OF(glyph->advance - glyph->left, 0); x < width; x++)
            overhang |= row[x];
    }
    font->flags |= partial ? CFF_ANTIALIASED : 0U;
    return overhang != 0;
}

static void paint_glyphs(const GlyphRenderer *renderer, const FontCell *cell, CffFont *font)
{
    const GlyphList *glyphs = &renderer->glyphs;
    Buffer names = {0};
    for (size_t i = 0, overhanging = 0; i < glyph_count(glyphs); i++)
        if (paint_glyph(glyph_at(glyphs, i), cell, (uint8_t)renderer->settings.ink_max, font) &&
            overhanging++ < MISSING_LISTED)
            append_character_name(&names, glyph_at(glyphs, i)->code);
    if (names.size > 0)
        job_warn(renderer->job,
                 "%s has pixels beyond its own width, which the module may not draw; export the "
                 "font as a sheet (-o F.png), and lengthen the bar under that character",
                 buffer_text(&names));
    buffer_free(&names);
}

static void warn_if_sparse(const GlyphRenderer *renderer, const CffFont *font)
{
    size_t bytes = cff_file_size(font), codes = font->end - font->first,
           used = glyph_count(&renderer->glyphs);
    if (bytes >= SPARSE_BYTES && used * 2 < codes && !renderer->settings.compact)
        job_warn(renderer->job,
                 "a .cff stores every code from its first character to its last, so %zu characters "
                 "take %zu records: %s, and %s to upload at 115200 baud; %s would make it about %s",
                 used, codes, format_bytes((double)bytes).text,
                 format_seconds(2 * wire_transfer_seconds(115200, bytes)).text, OPTION("compact"),
                 format_bytes((double)(CFF_HEADER_BYTES + used * cff_record_size(font))).text);
}

static void warn_if_complex(const GlyphRenderer *renderer)
{
    const char *script = NULL;
    for (size_t i = 0; !script && i < glyph_count(&renderer->glyphs); i++)
        if (!glyph_at(&renderer->glyphs, i)->verbatim)
            script = character_complex_script(glyph_at(&renderer->glyphs, i)->character);
    if (script)
        job_warn(renderer->job, CANNOT_SHAPE, script);
}

static bool make_font(GlyphRenderer *renderer, CffFont *font, cfa_error *error)
{
    FontCell cell;
    if (!cell_fit(renderer, &cell, error))
        return false;
    glyph_renderer_warn_about_font(renderer);
    if (!drop_missing(renderer, error))
        return false;
    warn_if_complex(renderer);
    compact_inherit(renderer);
    if (renderer->settings.compact && !compact_renumber(&renderer->glyphs, &renderer->icons, error))
        return false;
    if (!compact_fix_codes(&renderer->glyphs, &renderer->icons, error))
        return false;
    fill_header(renderer, &cell, font);
    if (cff_file_size(font) > FILE_LIMIT_BYTES)
        return fail_argument(
            error,
            "the font would be over the limit of %d MB for a file; use %s, or a smaller size",
            FILE_LIMIT_MB, OPTION("compact"));
    if (!cff_allocate(font, error))
        return false;
    paint_glyphs(renderer, &cell, font);
    warn_if_sparse(renderer, font);
    if (!compact_embed_map(&renderer->glyphs, font, error))
        return false;
    const FontSettings *settings = &renderer->settings;
    return !settings->retouch || !*settings->retouch ||
           retouch_apply(renderer->job, settings->retouch, settings->ink_max, font, error);
}

static bool needs_maps(const Job *job)
{
    return font_needs_maps(job->settings) && strcmp(job->output, "-") != 0;
}

static bool write_font(GlyphRenderer *renderer, const CffFont *font, cfa_error *error)
{
    const Job *job = renderer->job;
    for (size_t i = 0; i < renderer->worker_count; i++) /* frees memory before the file is built */
        buffer_free(&renderer->workers[i].store);
    Buffer file = {0};
    bool ok = true;
    if (path_has_extension(job->output, ".png"))
        ok = sheet_write(font, &file, error);
    else
        cff_write(font, &file);
    if (ok)
        ok = job_write(job, job->output, &file, error);
    if (ok && needs_maps(job))
        ok = compact_write_maps(renderer, error);
    buffer_free(&file);
    return ok;
}

static bool run(const Job *job, cfa_error *error)
{
    const char *output = job->output;
    if (*path_extension(output) && !path_has_extension(output, ".cff") &&
        !path_has_extension(output, ".png"))
        return fail_usage(
            error, "%s: a font's name must end in .cff, or in .png for a sheet to retouch", output);
    const FontSettings *settings = job->settings;
    if (spacing_or(settings->spacing, 0) < 0 || spacing_or(settings->line_spacing, 0) < 0)
        return fail_usage(error, "a .cff cannot have negative spacing; only a screen's text can");
    GlyphRenderer *renderer = calloc(1, sizeof *renderer);
    if (!renderer)
        return fail_memory(error);
    CffFont font = {0};
    bool ok = glyph_renderer_open(renderer, job, error);
    if (ok)
        ok = make_font(renderer, &font, error);
    if (ok)
        ok = write_font(renderer, &font, error);
    cff_free(&font);
    glyph_renderer_close(renderer);
    free(renderer);
    return ok;
}

static const OptionGroup groups[] = {{&font_option_table, 0}, {0}};

static bool declare_maps(const Job *job, cfa_error *error)
{
    return !needs_maps(job) || compact_declare_maps(job, error);
}

const Converter font_converter = {
    .name = "font",
    .options = groups,
    .settings_size = sizeof(FontSettings),
    .run = run,
    .declare_more_files = declare_maps,
};
