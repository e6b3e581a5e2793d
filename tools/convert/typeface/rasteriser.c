#include "tools/convert/typeface/rasteriser.h"
#include "tools/convert/typeface/colour.h"
#include "tools/text/unicode.h"

#include FT_BITMAP_H
#include <math.h>

enum { ONE_PIXEL = 64 };

static bool open_face(Rasteriser *rasteriser, cfa_error *error)
{
    const Typeface *typeface = rasteriser->typeface;
    Span file = buffer_span(&typeface->file);
    if (FT_Init_FreeType(&rasteriser->library))
        return fail_memory(error);
    if (FT_New_Memory_Face(rasteriser->library, file.data, (FT_Long)file.size, typeface->index,
                           &rasteriser->face) == 0)
        return true;
    if (FT_New_Memory_Face(rasteriser->library, file.data, (FT_Long)file.size, 0,
                           &rasteriser->face) == 0)
        return fail_argument(error, "it has no font %ld; %s is 0 to %ld here", typeface->index,
                             OPTION("index"), rasteriser->face->num_faces - 1);
    return fail_data(error, "not a font, or cut off; cfa takes TTF, OTF, TTC, WOFF, WOFF2, BDF, "
                            "PCF, BMFont and .cff files, or an installed family's name");
}

bool rasteriser_open(Rasteriser *rasteriser, const Typeface *typeface, const FontSettings *settings,
                     bool is_main, cfa_error *error)
{
    *rasteriser = (Rasteriser){.typeface = typeface, .settings = settings};
    if (typeface->cff.records || typeface->pictures.count > 0)
        return features_open(rasteriser, is_main, error) ||
               fail_in(error, "%s", input_name(typeface->path.text));
    if (!open_face(rasteriser, error) || !variation_apply(rasteriser, is_main, error))
        return fail_in(error, "%s", input_name(typeface->path.text));
    if (!encoding_choose(rasteriser, error) || !features_open(rasteriser, is_main, error))
        return fail_in(error, "%s", input_name(typeface->path.text));
    rasteriser->pixel_grid = rasteriser_find_pixel_grid(rasteriser);
    /* FreeType drops the tables that a cut-off file has lost, and opens what is left. */
    if (FT_IS_SCALABLE(rasteriser->face) || rasteriser->face->num_fixed_sizes > 0)
        return true;
    return fail_data(error,
                     "%s: the font is cut off or damaged: it has no glyphs; get a whole copy",
                     typeface->path.text);
}

static double strike_size(const FT_Bitmap_Size *strike)
{
    return strike->y_ppem ? round((double)strike->y_ppem / ONE_PIXEL) : strike->height;
}

double rasteriser_natural_size(const Rasteriser *rasteriser, int height)
{
    FT_Face face = rasteriser->face;
    if (!face) /* for the fallbacks of a .cff */
        return round(rasteriser->typeface->cff.cell_height * 0.8);
    double best = 0;
    for (int i = 0; i < face->num_fixed_sizes; i++)
        if (face->num_fixed_sizes == 1 || face->available_sizes[i].height <= height)
            best = fmax(best, strike_size(&face->available_sizes[i]));
    return best;
}

static bool select_strike(const Rasteriser *rasteriser, double size, cfa_error *error)
{
    FT_Face face = rasteriser->face;
    for (int i = 0; i < face->num_fixed_sizes; i++)
        if (strike_size(&face->available_sizes[i]) == size && FT_Select_Size(face, i) == 0)
            return true;
    Buffer sizes = {0};
    for (int i = 0; i < face->num_fixed_sizes; i++)
        buffer_printf(&sizes, "%s%g", i ? ", " : "", strike_size(&face->available_sizes[i]));
    error_set(error, CFA_ERROR_ARGUMENT,
              "%s is a bitmap font, and comes only in these sizes: %s; give one as %s",
              rasteriser->typeface->path.text, buffer_text(&sizes), OPTION("size"));
    buffer_free(&sizes);
    return false;
}

/* Selects the smallest bitmap size that need not be enlarged, or else the largest. */
static bool select_colour_strike(Rasteriser *rasteriser, double size, cfa_error *error)
{
    const FT_Bitmap_Size *strikes = rasteriser->face->available_sizes;
    double chosen = strike_size(&strikes[0]);
    for (int i = 1; i < rasteriser->face->num_fixed_sizes; i++) {
        double other = strike_size(&strikes[i]);
        if (chosen < size ? other > chosen : other >= size && other < chosen)
            chosen = other;
    }
    rasteriser->scale = size / fmax(chosen, 1);
    return select_strike(rasteriser, chosen, error);
}

static bool has_strike(FT_Face face, double size)
{
    for (int i = 0; i < face->num_fixed_sizes; i++)
        if (strike_size(&face->available_sizes[i]) == size)
            return true;
    return false;
}

bool rasteriser_set_size(Rasteriser *rasteriser, double size, cfa_error *error)
{
    rasteriser->size = size;
    if (!rasteriser->face)
        return true;
    bool is_widened = rasteriser->settings->correct_aspect;
    double grid = rasteriser->pixel_grid;
    rasteriser->scale = 1;
    rasteriser->is_on_grid = grid > 0 && fabs(remainder(size, grid)) < 0.02;
    rasteriser->uses_strike = !is_widened && has_strike(rasteriser->face, size);
    if (rasteriser_has_colour_bitmaps(rasteriser))
        return select_colour_strike(rasteriser, size, error);
    if (!rasteriser_can_scale(rasteriser))
        return select_strike(rasteriser, size, error);

    double width = size * (is_widened ? (double)PIXEL_HEIGHT_UM / PIXEL_WIDTH_UM : 1);
    if (FT_Set_Char_Size(rasteriser->face, lround(width * ONE_PIXEL), lround(size * ONE_PIXEL), 72,
                         72) != 0)
        return fail_data(error, "%s cannot be set to %g px; try another size",
                         rasteriser->typeface->path.text, size);
    return true;
}

void rasteriser_metrics(const Rasteriser *rasteriser, int *above, int *below)
{
    const Typeface *typeface = rasteriser->typeface;
    if (!rasteriser->face) {
        *above = typeface->cff_baseline;
        *below = typeface->cff.cell_height - typeface->cff_baseline;
        return;
    }
    const FT_Size_Metrics *metrics = &rasteriser->face->size->metrics;
    *above =
        (int)CLAMP(lround((double)metrics->ascender * rasteriser->scale / ONE_PIXEL), 0, INT16_MAX);
    *below = (int)CLAMP(lround((double)-metrics->descender * rasteriser->scale / ONE_PIXEL), 0,
                        INT16_MAX);
}

static uint8_t to_ink(const FontSettings *settings, unsigned value, unsigned full)
{
    unsigned most = (unsigned)settings->ink_max;
    return (uint8_t)(settings->no_antialias ? (2 * value > full) * most
                                            : (value * most + full / 2) / full);
}

static void copy_cell(const Rasteriser *rasteriser, Glyph *glyph, Buffer *store)
{
    const Typeface *typeface = rasteriser->typeface;
    const CffFont *font = &typeface->cff;
    const uint8_t *record = typeface_record(typeface, glyph->character);
    if (!record)
        return;
    glyph->flags = record[0];
    glyph->verbatim = true;
    glyph->advance = record[1];
    glyph->top = typeface->cff_baseline;
    glyph->width = font->cell_width;
    glyph->height = font->cell_height;
    for (int y = 0; y < glyph->height; y++)
        for (int x = 0; x < glyph->width; x++)
            buffer_add_u8(store, to_ink(rasteriser->settings, cff_pixel(font, record, x, y),
                                        typeface->cff_full_ink));
}

static Rect visible_bounds(const FT_Bitmap *bitmap, unsigned least_visible)
{
    int width = (int)bitmap->width, left = width, right = 0, top = (int)bitmap->rows, bottom = 0;
    for (int y = 0; y < (int)bitmap->rows; y++) {
        const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        int first = 0, end = width;
        while (first < width && row[first] < least_visible)
            first++;
        if (first == width)
            continue;
        while (end > right && row[end - 1] < least_visible)
            end--;
        left = MIN_OF(left, first);
        right = MAX_OF(right, end);
        top = MIN_OF(top, y);
        bottom = y + 1;
    }
    return right ? (Rect){left, top, right - left, bottom - top} : (Rect){0};
}

static void build_ink_table(Rasteriser *rasteriser, unsigned full)
{
    rasteriser->full_coverage = full;
    for (unsigned coverage = UINT8_MAX + 1; coverage-- > 0;) {
        rasteriser->inks[coverage] = to_ink(rasteriser->settings, MIN_OF(coverage, full), full);
        rasteriser->least_visible =
            rasteriser->inks[coverage] ? coverage : rasteriser->least_visible;
    }
}

/* Trims after rounding, so that coverage too faint to show does not widen the cell. */
static void copy_trimmed(Rasteriser *rasteriser, const FT_Bitmap *bitmap, Glyph *glyph,
                         Buffer *store)
{
    unsigned full = MAX_OF(bitmap->num_grays, 2U) - 1;
    if (full != rasteriser->full_coverage)
        build_ink_table(rasteriser, full);
    Rect inked = visible_bounds(bitmap, rasteriser->least_visible);
    glyph->left = inked.width ? glyph->left + inked.x : 0;
    glyph->top -= inked.y;
    glyph->width = inked.width;
    glyph->height = inked.height;
    uint8_t *ink = buffer_extend(store, rect_area(inked));
    if (!ink)
        return;
    for (ptrdiff_t y = inked.y; y < inked.y + inked.height; y++) {
        const uint8_t *row = bitmap->buffer + y * bitmap->pitch + inked.x;
        for (int x = 0; x < inked.width; x++)
            *ink++ = rasteriser->inks[row[x]];
    }
}

static FT_Int32 load_flags(const Rasteriser *rasteriser)
{
    static const FT_Int32 by_hinting[] = {[HINTING_LIGHT] = FT_LOAD_TARGET_LIGHT,
                                          [HINTING_AUTO] = FT_LOAD_FORCE_AUTOHINT,
                                          [HINTING_NONE] = FT_LOAD_NO_HINTING};
    const FontSettings *settings = rasteriser->settings;
    FT_Int32 flags = by_hinting[settings->hinting];
    if (rasteriser->is_on_grid)
        flags = FT_LOAD_NO_HINTING;
    else if (settings->no_antialias && settings->hinting != HINTING_LIGHT)
        flags |= FT_LOAD_TARGET_MONO;
    if (FT_HAS_COLOR(rasteriser->face))
        flags |= FT_LOAD_COLOR;
    if (FT_IS_SCALABLE(rasteriser->face) && !rasteriser->uses_strike &&
        !rasteriser_has_colour_bitmaps(rasteriser))
        flags |= FT_LOAD_NO_BITMAP;
    return flags;
}

static bool load_and_render(const Rasteriser *rasteriser, FT_UInt index)
{
    FT_Face face = rasteriser->face;
    bool is_crisp = rasteriser->settings->no_antialias && !FT_HAS_COLOR(face);
    if (FT_Load_Glyph(face, index, load_flags(rasteriser)) != 0)
        return false;
    return FT_Render_Glyph(face->glyph, is_crisp ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) ==
           0;
}

static bool take_coverage(Rasteriser *rasteriser, Coverage *coverage)
{
    FT_GlyphSlot slot = rasteriser->face->glyph;
    const FT_Bitmap *bitmap = &slot->bitmap;
    bool is_colour = bitmap->pixel_mode == FT_PIXEL_MODE_BGRA && bitmap->pitch >= 0;
    if (!is_colour && (bitmap->pixel_mode != FT_PIXEL_MODE_GRAY || bitmap->pitch < 0) &&
        bitmap->rows > 0) {
        if (FT_Bitmap_Convert(rasteriser->library, bitmap, &rasteriser->converted, 1) != 0)
            return false;
        bitmap = &rasteriser->converted;
    }
    *coverage = (Coverage){*bitmap, slot->bitmap_left, slot->bitmap_top};
    if (!is_colour && rasteriser->scale == 1)
        return true;
    return colour_to_coverage(bitmap, slot->bitmap_left, slot->bitmap_top, rasteriser->scale,
                              &rasteriser->scaled, coverage);
}

/* Some fonts have an empty glyph for each character that they lack, or use only in ligatures. */
static bool may_be_empty(const Glyph *glyph)
{
    if (character_is_blank(glyph->character))
        return true;
    return glyph->advance == 0 && character_is_mark(glyph->character);
}

static bool render(Rasteriser *rasteriser, FT_UInt index, Glyph *glyph, Buffer *store,
                   cfa_error *error)
{
    if (index == 0)
        return true;
    Coverage coverage;
    bool is_drawn = load_and_render(rasteriser, index) && take_coverage(rasteriser, &coverage);
    if (is_drawn) {
        glyph->flags = GLYPH_PRESENT;
        glyph->left = coverage.left;
        glyph->top = coverage.top;
        glyph->advance = (int)CLAMP(
            lround((double)rasteriser->face->glyph->advance.x * rasteriser->scale / ONE_PIXEL), 0,
            INT16_MAX);
        copy_trimmed(rasteriser, &coverage.bitmap, glyph, store);
    }
    if (is_drawn && (glyph->width > 0 || may_be_empty(glyph)))
        return true;

    glyph->flags = 0;
    const char *failure_reason = colour_failure_reason(rasteriser->face);
    if (failure_reason)
        rasteriser->failure_reason = failure_reason;
    if (failure_reason || is_drawn)
        return true;
    return fail_data(
        error, "%s: the glyph for U+%04X is cut off or damaged; try %s none, or leave it out",
        rasteriser->typeface->path.text, (unsigned)glyph->character, OPTION("hinting"));
}

/* It stands on the baseline, as tall as a tall letter, and has a pixel of space after it. */
static bool draw_picture(Rasteriser *rasteriser, Glyph *glyph, Buffer *store, cfa_error *error)
{
    const GlyphPicture *picture =
        glyph_picture_of(&rasteriser->typeface->pictures, glyph->character);
    int height = (int)CLAMP(lround(rasteriser->size * 0.75), 1, PANEL_HEIGHT);
    Bitmap coverage;
    if (!picture)
        return true;
    if (!glyph_picture_draw(picture, height, &coverage, error))
        return false;
    glyph->flags = GLYPH_PRESENT;
    glyph->top = height;
    glyph->advance = coverage.width + 1;
    const FT_Bitmap bitmap = {.rows = (unsigned)height,
                              .width = (unsigned)coverage.width,
                              .pitch = coverage.width,
                              .buffer = coverage.pixels,
                              .num_grays = UINT8_MAX + 1};
    copy_trimmed(rasteriser, &bitmap, glyph, store);
    return buffer_check(store, error);
}

bool rasteriser_draw_index(Rasteriser *rasteriser, FT_UInt index, Glyph *glyph, Buffer *store,
                           cfa_error *error)
{
    *glyph = (Glyph){.character = glyph->character,
                     .code = glyph->code,
                     .asked_code = glyph->asked_code,
                     .first_face = glyph->first_face,
                     .optional = glyph->optional,
                     .store = store,
                     .offset = store->size};
    if (rasteriser->typeface->pictures.count > 0)
        return draw_picture(rasteriser, glyph, store, error);
    if (!rasteriser->face)
        copy_cell(rasteriser, glyph, store);
    else if (!render(rasteriser, index, glyph, store, error))
        return false;
    return buffer_check(store, error);
}

bool rasteriser_draw(Rasteriser *rasteriser, Glyph *glyph, Buffer *store, cfa_error *error)
{
    FT_UInt index = rasteriser->face ? encoding_find(rasteriser, glyph->character) : 0;
    return rasteriser_draw_index(
        rasteriser, features_find_glyph(rasteriser, glyph->character, index), glyph, store, error);
}

bool rasteriser_has(const Rasteriser *rasteriser, uint32_t character)
{
    if (rasteriser->typeface->pictures.count > 0)
        return glyph_picture_of(&rasteriser->typeface->pictures, character) != NULL;
    if (!rasteriser->face)
        return typeface_record(rasteriser->typeface, character) != NULL;
    return encoding_find(rasteriser, character) != 0;
}

void rasteriser_close(Rasteriser *rasteriser)
{
    if (rasteriser->shaper)
        rasteriser->shaping->close(rasteriser->shaper);
    buffer_free(&rasteriser->unicode_map);
    buffer_free(&rasteriser->scaled);
    if (rasteriser->library) {
        FT_Bitmap_Done(rasteriser->library, &rasteriser->converted);
        FT_Done_FreeType(rasteriser->library);
    }
    *rasteriser = (Rasteriser){0};
}
