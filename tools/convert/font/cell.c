#include "tools/convert/font/cell.h"

#include "tools/convert/font/joining.h"

#include <limits.h>

enum {
    TEXT_CELL_WIDTH = PANEL_WIDTH / 20,
    TEXT_CELL_HEIGHT = PANEL_HEIGHT / 4,
    STEPS_PER_PIXEL = 2,
    EMS_PER_CELL_MAX = 4, /* bounds the search when all the glyphs are tiny, like full stops */
    FONT_SIZE_MAX = 600,
};

/* Iterates over the glyphs that some typeface had. Start with NULL; returns NULL at the end. */
static Glyph *next_drawn(const GlyphList *glyphs, Glyph *glyph)
{
    for (glyph = glyph ? glyph + 1 : glyph_at(glyphs, 0);
         glyph < glyph_at(glyphs, glyph_count(glyphs)); glyph++)
        if (glyph->flags)
            return glyph;
    return NULL;
}

static bool is_natively_monospace(const GlyphRenderer *renderer)
{
    const CffFont *source_cff = glyph_renderer_source_cff(renderer);
    if (source_cff)
        return !(source_cff->flags & CFF_PROPORTIONAL);
    int advance = 0;
    bool alike = FT_IS_FIXED_WIDTH(glyph_renderer_main(renderer)->face);
    for (Glyph *glyph = NULL; (glyph = next_drawn(&renderer->glyphs, glyph)) != NULL;) {
        alike &= advance == 0 || glyph->advance == 0 || glyph->advance == advance;
        advance = MAX_OF(advance, glyph->advance);
    }
    return alike;
}

/* A monospace font that draws boxes keeps its own width, rather than grow for a letter's fringe. */
static void cut_overhangs(GlyphRenderer *renderer, bool is_monospace)
{
    const GlyphList *glyphs = &renderer->glyphs;
    bool draws_boxes = false;
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;)
        draws_boxes |= glyph_joins(glyph);
    if (!draws_boxes)
        return;
    buffer_truncate(&renderer->joined_pixels, 0);
    int faint = is_monospace ? renderer->settings.ink_max / 2 : 0;
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;)
        if (glyph_joins(glyph) || joining_has_faint_overhang(glyph, faint))
            joining_cut_overhang(glyph, &renderer->joined_pixels);
}

/* Ink left of the pen pushes the glyph right, and ink past the advance lengthens it. */
static void keep_ink_inside(const GlyphList *glyphs, bool keep_aligned)
{
    int common_shift = 0;
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;)
        common_shift = MAX_OF(common_shift, glyph->advance ? -glyph->left : 0);
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;) {
        int shift = MAX_OF(-glyph->left, keep_aligned ? common_shift : 0);
        if (glyph->verbatim)
            continue;
        glyph->left += shift;
        glyph->advance =
            MAX_OF(glyph->advance + (keep_aligned ? 0 : shift), glyph->left + glyph->width);
    }
}

static void widen(Glyph *glyph, int advance)
{
    glyph->left += (advance - glyph->advance) / 2;
    glyph->advance = advance;
}

static bool is_digit(const Glyph *glyph)
{
    return glyph->character >= '0' && glyph->character <= '9';
}

static void make_digits_tabular(const GlyphList *glyphs)
{
    int widest = 0;
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;)
        widest = MAX_OF(widest, is_digit(glyph) ? glyph->advance : 0);
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;)
        if (is_digit(glyph))
            widen(glyph, widest);
}

static FontCell measure(const GlyphList *glyphs)
{
    int width = 1, top = INT_MIN, bottom = INT_MAX;
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;) {
        width = MAX_OF(width, MAX_OF(glyph->advance, glyph->width));
        top = glyph->height ? MAX_OF(top, glyph->top) : top;
        bottom = glyph->height ? MIN_OF(bottom, glyph->top - glyph->height) : bottom;
    }
    return top == INT_MIN ? (FontCell){width, 1, 1, false}
                          : (FontCell){width, top - bottom, top, false};
}

static bool try_size(GlyphRenderer *renderer, double size, FontCell *cell, cfa_error *error)
{
    if (!glyph_renderer_draw(renderer, size, error))
        return false;
    bool monospace = is_natively_monospace(renderer);
    cut_overhangs(renderer, monospace);
    keep_ink_inside(&renderer->glyphs, monospace);
    if (renderer->settings.tabular)
        make_digits_tabular(&renderer->glyphs);
    *cell = measure(&renderer->glyphs);
    cell->monospace = monospace;
    return true;
}

static bool fits(const FontCell *cell, Point box)
{
    return cell->width <= box.x && cell->height <= box.y;
}

static bool find_largest(GlyphRenderer *renderer, Point box, double step, FontCell *cell,
                         cfa_error *error)
{
    int fitting = step < 1 ? (int)(1 / step) : 1,
        too_large = (int)(box.y * EMS_PER_CELL_MAX / step);
    while (too_large - fitting > 1) {
        int middle = MIN_OF((fitting + too_large) / 2, MAX_OF(2 * fitting, (int)(box.y / step)));
        if (!try_size(renderer, middle * step, cell, error))
            return false;
        if (fits(cell, box))
            fitting = middle;
        else
            too_large = middle;
    }
    return try_size(renderer, fitting * step, cell, error);
}

/* A pixel font is tried only at whole multiples of its grid, unless even the first is too large. */
static bool fill_box(GlyphRenderer *renderer, Point box, FontCell *cell, cfa_error *error)
{
    double grid = glyph_renderer_main(renderer)->pixel_grid;
    if (grid > 0 && !find_largest(renderer, box, grid, cell, error))
        return false;
    if (grid > 0 && fits(cell, box))
        return true;
    return find_largest(renderer, box, 1.0 / STEPS_PER_PIXEL, cell, error);
}

static bool choose_size(GlyphRenderer *renderer, Point box, bool fills_box, FontCell *cell,
                        cfa_error *error)
{
    double size = renderer->settings.size;
    if (size > FONT_SIZE_MAX)
        return fail_argument(
            error,
            "a font of %g px is too large for the %dx%d panel; use a smaller %s, or %s %d instead",
            size, PANEL_WIDTH, PANEL_HEIGHT, OPTION("size"), OPTION("height"), PANEL_HEIGHT);
    if (size > 0 && glyph_renderer_source_cff(renderer) && renderer->typeface_count == 1)
        job_warn(renderer->job, "%s cannot be scaled, so %s applies only to %s fonts",
                 renderer->job->source, OPTION("size"), OPTION("fallback"));
    if (size > 0)
        return try_size(renderer, size, cell, error);
    if (!rasteriser_can_scale(glyph_renderer_main(renderer)))
        return try_size(
            renderer, rasteriser_natural_size(glyph_renderer_main(renderer), fills_box ? box.y : 0),
            cell, error);
    if (fills_box)
        return fill_box(renderer, box, cell, error);
    return fail_usage(error, "say how large the font is to be, with %s or %s", OPTION("size"),
                      OPTION("height"));
}

/*
 * Sets every advance to `width`. A monospace font's glyphs all shift by the same amount, and a
 * proportional font's are each centred.
 */
static void make_monospace(const GlyphList *glyphs, int width, FontCell *cell)
{
    for (Glyph *glyph = NULL; (glyph = next_drawn(glyphs, glyph)) != NULL;) {
        glyph->advance = cell->monospace ? cell->width : glyph->advance;
        widen(glyph, width);
    }
    cell->width = width;
    cell->monospace = true;
}

bool cell_fit(GlyphRenderer *renderer, FontCell *cell, cfa_error *error)
{
    const FontSettings *settings = &renderer->settings;
    bool is_text = settings->preset == PRESET_TEXT, fills_box = is_text || settings->height > 0;
    Point box = is_text ? (Point){TEXT_CELL_WIDTH, TEXT_CELL_HEIGHT}
                        : (Point){PANEL_WIDTH, fills_box ? settings->height : PANEL_HEIGHT};
    if (!choose_size(renderer, box, fills_box, cell, error))
        return false;
    if (!fits(cell, box))
        return fail_argument(
            error,
            "the glyphs need a cell of %dx%d, and %s %dx%d; use a smaller %s, or %s %d alone",
            cell->width, cell->height, fills_box ? "the cell asked for is at most" : "the panel is",
            box.x, box.y, OPTION("size"), OPTION("height"), box.y);
    if (fills_box) {
        cell->baseline += (box.y - cell->height) / 2;
        cell->height = box.y;
    }
    if (is_text || settings->mono || cell->monospace)
        make_monospace(&renderer->glyphs, is_text ? box.x : cell->width, cell);
    for (Glyph *glyph = NULL; (glyph = next_drawn(&renderer->glyphs, glyph)) != NULL;)
        if (glyph_joins(glyph))
            joining_fill_cell(glyph, cell->baseline, cell->height, &renderer->joined_pixels);
    return buffer_check(&renderer->joined_pixels, error);
}
