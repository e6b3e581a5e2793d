#include "tools/convert/screen/text/typesetter.h"

#include "formats/draw/characters.h"
#include "tools/convert/decode/plugin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SIZE = 11, LARGEST_SIZE = 4 * PANEL_HEIGHT };

static Character *character_at(const Typesetter *setter, int32_t position)
{
    return &setter->characters.items[position];
}

static Buffer *cleared_store(Typesetter *setter)
{
    Buffer *store = &setter->renderer.workers[0].store;
    buffer_truncate(store, 0);
    return store;
}

/* A glyph from a .cff is as wide as the font's widest, which would count as its ink. */
static void trim_sides(Glyph *glyph, Buffer *store)
{
    int first = glyph->width, end = 0;
    for (int y = 0; y < glyph->height; y++) {
        for (int x = 0; x < glyph->width; x++) {
            first = glyph_row(glyph, y)[x] ? MIN_OF(first, x) : first;
            end = glyph_row(glyph, y)[x] ? MAX_OF(end, x + 1) : end;
        }
    }
    first = MIN_OF(first, end);
    size_t width = (size_t)(end - first);
    for (int y = 0; width > 0 && y < glyph->height; y++)
        memmove(store->data + glyph->offset + (size_t)y * width, glyph_row(glyph, y) + first,
                width);
    glyph->left += first;
    glyph->width = end - first;
}

/* Draws from the first typeface that has the character, and returns its index, or UNSET. */
static int draw_character(Typesetter *setter, uint32_t code, Glyph *glyph)
{
    *glyph = (Glyph){.character = code};
    for (int face = 0; !setter->failed && face < (int)setter->renderer.typeface_count; face++) {
        setter->failed = !rasteriser_draw(typesetter_face(setter, face), glyph,
                                          cleared_store(setter), &setter->error);
        if (setter->failed || !glyph->flags)
            continue;
        if (glyph->verbatim)
            trim_sides(glyph, &setter->renderer.workers[0].store);
        return face;
    }
    return UNSET;
}

static ScreenCharacter add_glyph(Typesetter *setter, ScreenGlyph glyph, const uint8_t *coverage,
                                 int advance)
{
    glyph.coverage = screen_add(setter->file, TABLE_PIXELS, coverage,
                                (size_t)glyph.width * (size_t)glyph.height);
    if (!setter->failed)
        setter->failed = !screen_check_size(setter->file, &setter->error);
    return (ScreenCharacter){.glyph = screen_add(setter->file, TABLE_GLYPHS, &glyph, 1),
                             .advance = advance};
}

static ScreenCharacter add_rasterised(Typesetter *setter, const Glyph *glyph)
{
    int advance = glyph->advance;
    if (advance > 0)
        advance = MAX_OF(advance + spacing_or(setter->settings.spacing, 0), 1);
    ScreenGlyph shape = {glyph->left, glyph->top, glyph->width, glyph->height, 0};
    return add_glyph(setter, shape, buffer_span(glyph->store).data, advance);
}

ScreenCharacter typesetter_glyph(Typesetter *setter, int face, uint32_t index)
{
    Text key = text_format("%d %u", face, (unsigned)index);
    ScreenCharacter known;
    if (string_map_get(&setter->shaped_glyphs, key.text, &known, sizeof known))
        return known;

    Glyph glyph = {0};
    if (!setter->failed)
        setter->failed = !rasteriser_draw_index(typesetter_face(setter, face), index, &glyph,
                                                cleared_store(setter), &setter->error);
    ScreenCharacter row =
        glyph.flags ? add_rasterised(setter, &glyph) : character_at(setter, 0)->row;
    string_map_put(&setter->shaped_glyphs, key.text, &row, sizeof row);
    return row;
}

static void register_character(Typesetter *setter, uint32_t code, Character character)
{
    character.row.code = (int32_t)code;
    int32_t position = (int32_t)setter->characters.count;
    array_add(&setter->characters, character);
    if (array_check(&setter->characters, &setter->error))
        setter->index_of[code] = position;
    else
        setter->failed = true;
}

/*
 * Adds the digits at one width, from the font's tabular figures if it has them. Even those are
 * padded, since hinting can make one wider than the rest.
 */
static void add_tabular_digits(Typesetter *setter)
{
    Glyph glyph;
    int widest = 0;
    for (uint32_t code = '0'; code <= '9'; code++)
        if (draw_character(setter, code, &glyph) != UNSET)
            widest = MAX_OF(widest, MAX_OF(glyph.advance, glyph.width));
    for (uint32_t code = '0'; code <= '9'; code++) {
        int face = draw_character(setter, code, &glyph);
        if (face == UNSET || setter->index_of[code])
            continue;
        glyph.left = CLAMP(glyph.left + (widest - glyph.advance) / 2, 0, widest - glyph.width);
        glyph.advance = widest;
        register_character(setter, code, (Character){add_rasterised(setter, &glyph), face});
    }
}

static bool add_from_typeface(Typesetter *setter, uint32_t code)
{
    Glyph glyph;
    if (!setter->index_of[code] && typesetter_is_tabular_digit(setter, code))
        add_tabular_digits(setter);
    if (setter->index_of[code])
        return !character_at(setter, setter->index_of[code])->row.is_lookalike;
    int face = draw_character(setter, code, &glyph);
    if (face != UNSET)
        register_character(setter, code, (Character){add_rasterised(setter, &glyph), face});
    return face != UNSET;
}

void typesetter_add_icon(Typesetter *setter, const Icon *icon)
{
    Glyph glyph = {.character = icon->character};
    if (setter->index_of[icon->character] || setter->failed)
        return;
    setter->failed = !rasteriser_draw(typesetter_face(setter, (int)icon->face), &glyph,
                                      cleared_store(setter), &setter->error);
    if (!setter->failed && glyph.flags)
        register_character(setter, icon->character,
                           (Character){add_rasterised(setter, &glyph), (int)icon->face});
}

static bool typeface_has(const void *setter, uint32_t code)
{
    return add_from_typeface((Typesetter *)setter, code);
}

/* Draws several characters as one glyph, such as three dots for an ellipsis. */
static ScreenCharacter join_characters(Typesetter *setter, const char *text)
{
    Bitmap joined;
    int top = setter->metrics.accents, pen = 0;
    bitmap_blank(&joined, PANEL_WIDTH, CLAMP(top + setter->metrics.descenders, 1, PANEL_HEIGHT));
    while (*text) {
        ScreenCharacter part = character_at(setter, setter->index_of[utf8_next(&text)])->row;
        const ScreenGlyph *glyph = screen_row(setter->file, TABLE_GLYPHS, part.glyph);
        Rect area = {MAX_OF(pen + glyph->left, 0), top - glyph->top, glyph->width, glyph->height};
        if (rect_fits(area, joined.width, joined.height))
            bitmap_paint(&joined, area, screen_row(setter->file, TABLE_PIXELS, glyph->coverage),
                         true);
        pen += part.advance;
    }
    uint8_t coverage[PANEL_PIXELS];
    Rect inked = bitmap_bounds(&joined, bitmap_rect(&joined));
    bitmap_copy_out(&joined, inked, coverage);
    return add_glyph(setter, (ScreenGlyph){inked.x, top - inked.y, inked.width, inked.height, 0},
                     coverage, pen);
}

static void paint_mark(const ScreenFile *file, const ScreenMark *mark, const ScreenGlyph *joined,
                       uint8_t *coverage)
{
    const ScreenGlyph *glyph = screen_row(file, TABLE_GLYPHS, mark->glyph);
    const uint8_t *own = screen_row(file, TABLE_PIXELS, glyph->coverage);
    for (int y = 0; y < glyph->height; y++) {
        ptrdiff_t row = joined->top - mark->y - glyph->top + y;
        uint8_t *pixels = coverage + row * joined->width + (mark->x + glyph->left - joined->left);
        for (int x = 0; x < glyph->width; x++, own++)
            pixels[x] = MAX_OF(pixels[x], *own);
    }
}

void typesetter_add_joined(Typesetter *setter, uint32_t code, MarkRun run)
{
    Extent extent = {.left = run.start, .right = run.start};
    for (int i = 0; i < run.count; i++)
        extent_add_mark(&extent, setter->file, &run.marks[i]);
    int width = MIN_OF(extent.right - extent.left, INT16_MAX);
    ScreenGlyph joined = {extent.left, extent.above, width, extent.above + extent.below, 0};
    uint8_t *coverage = calloc((size_t)width * (size_t)joined.height + 1, 1);
    if (!coverage || width == INT16_MAX) {
        setter->failed = !fail_data(&setter->error, "the template is too large; shorten it");
    } else {
        for (int i = 0; i < run.count; i++)
            paint_mark(setter->file, &run.marks[i], &joined, coverage);
        joined.left -= run.start;
        register_character(
            setter, code,
            (Character){add_glyph(setter, joined, coverage, run.end - run.start), UNSET});
    }
    free(coverage);
}

Character typesetter_character(Typesetter *setter, uint32_t code)
{
    if (!setter->index_of[code] && !add_from_typeface(setter, code)) {
        const char *lookalike = character_lookalike(code, typeface_has, setter);
        char base[UTF8_MAX + 1];
        utf8_encode(character_base_letter(code), base);
        if (!lookalike && *base && add_from_typeface(setter, character_base_letter(code)))
            lookalike = base;
        if (lookalike && !setter->failed) {
            Character character = {join_characters(setter, lookalike), UNSET};
            character.row.is_lookalike = !characters_are_equivalent(code, utf8_next(&lookalike));
            register_character(setter, code, character);
        }
    }
    return *character_at(setter, setter->index_of[code]);
}

bool typesetter_is_tabular_digit(const Typesetter *setter, uint32_t code)
{
    return setter->settings.tabular && code >= '0' && code <= '9';
}

static void add_missing_glyph_box(Typesetter *setter)
{
    Bitmap box;
    int height = (int)CLAMP(lround(setter->renderer.size * 0.7), 5, PANEL_HEIGHT),
        width = height * 2 / 3;
    bitmap_blank(&box, width, height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (x == 0 || y == 0 || x == width - 1 || y == height - 1)
                box.pixels[bitmap_index(&box, x, y)] = 255;
    ScreenCharacter row =
        add_glyph(setter, (ScreenGlyph){1, height, width, height, 0}, box.pixels, width + 2);
    register_character(setter, CHARACTER_MISSING, (Character){row, UNSET});
}

/* Returns how far the main typeface's ink for `text` goes above (x) and below (y) the baseline. */
static Point ink_extent(Typesetter *setter, const char *text)
{
    Point extent = {0, 0};
    while (*text) {
        Glyph glyph;
        if (draw_character(setter, utf8_next(&text), &glyph) == 0 && glyph.height > 0)
            extent =
                (Point){MAX_OF(extent.x, glyph.top), MAX_OF(extent.y, glyph.height - glyph.top)};
    }
    return extent;
}

/* Measures sample letters, since a font's own metrics leave more space than the panel can spare. */
static Metrics measure(Typesetter *setter)
{
    Metrics metrics = {
        .capitals = ink_extent(setter, "H08").x,
        .ascenders = ink_extent(setter, "H08bdl").x,
        .accents = ink_extent(setter, "H08bdlÄÉ").x,
        .descenders = ink_extent(setter, "H08gjpy").y,
    };
    if (ink_extent(setter, "H").x == 0) {
        metrics.capitals = 0;
        rasteriser_metrics(typesetter_face(setter, 0), &metrics.ascenders, &metrics.descenders);
        metrics.accents = metrics.ascenders;
    }
    int natural_height = MAX_OF(metrics.accents + metrics.descenders, 1);
    metrics.line_height = MAX_OF(natural_height + spacing_or(setter->settings.line_spacing, 0), 1);
    return metrics;
}

static bool set_size(Typesetter *setter, double size, cfa_error *error)
{
    setter->renderer.size = size;
    for (int face = 0; face < (int)setter->renderer.typeface_count; face++)
        if (!rasteriser_set_size(typesetter_face(setter, face), size, error))
            return false;
    setter->metrics = measure(setter);
    return true;
}

static bool choose_size(Typesetter *setter, cfa_error *error)
{
    const FontSettings *settings = &setter->settings;
    const Rasteriser *main_face = typesetter_face(setter, 0);
    if (settings->size > LARGEST_SIZE)
        return fail_argument(error, "a font of %g px is too large for the panel; use at most %d",
                             settings->size, LARGEST_SIZE);
    if (settings->size > 0 && settings->height == 0)
        return set_size(setter, settings->size, error);
    if (!rasteriser_can_scale(main_face))
        return set_size(setter, rasteriser_natural_size(main_face, settings->height), error);
    double step = fmax(main_face->pixel_grid, 1);
    if (settings->height == 0)
        return set_size(setter, fmax(round(DEFAULT_SIZE / step), 1) * step, error);

    for (int steps = (int)(2 * settings->height / step); steps > 1; steps--) {
        if (!set_size(setter, steps * step, error))
            return false;
        if (setter->metrics.ascenders + setter->metrics.descenders <= settings->height)
            return true;
    }
    return set_size(setter, step, error);
}

static void open_shapers(Typesetter *setter)
{
    double size = setter->renderer.size;
    double width = setter->settings.correct_aspect ? size * PIXEL_HEIGHT_UM / PIXEL_WIDTH_UM : size;
    for (int face = 0; face < (int)setter->renderer.typeface_count; face++) {
        const Rasteriser *font = typesetter_face(setter, face);
        if (features_are_possible(font))
            setter->shapers[face] =
                setter->shaping->open(font->face, width, size, &setter->settings.features);
    }
}

static void add_range(Typesetter *setter, uint32_t first, uint32_t last)
{
    for (uint32_t code = first; code <= last; code++)
        if (!character_is_invisible(code))
            typesetter_character(setter, code);
}

void typesetter_add_each(Typesetter *setter, const char *characters)
{
    while (*characters)
        typesetter_character(setter, utf8_next(&characters));
}

void typesetter_add_charset(Typesetter *setter, Charset charset)
{
    if (charset == CHARSET_DIGITS)
        typesetter_add_each(setter, " 0123456789+-\u2212.,:/'%°");
    if (charset == CHARSET_ASCII || charset == CHARSET_LATIN)
        add_range(setter, 0x20, 0x7E);
    if (charset != CHARSET_LATIN)
        return;
    add_range(setter, 0xA0, 0x17F);
    add_range(setter, 0x2010, 0x2027);
    typesetter_add_each(setter, "‰€™");
    for (const Lookalike *each = lookalikes; each->text; each++)
        if (!unicode_is_control(each->character))
            typesetter_character(setter, each->character);
}

static bool start(Typesetter *setter, cfa_error *error)
{
    setter->shaping = plugin_load(PLUGIN_SHAPING, error);
    if (!setter->shaping || !glyph_renderer_open_faces(&setter->renderer, &setter->job, error))
        return false;
    if (!choose_size(setter, error))
        return false;
    glyph_renderer_warn_about_font(&setter->renderer);
    open_shapers(setter);
    add_missing_glyph_box(setter);
    if (!setter->failed)
        typesetter_add_each(setter, "#…"); /* these mark text that does not fit */
    if (setter->failed)
        *error = setter->error;
    return !setter->failed;
}

Typesetter *typesetter_open(const Job *job, const char *source, const FontSettings *settings,
                            ScreenFile *file, cfa_error *error)
{
    Typesetter *setter = calloc(1, sizeof *setter);
    if (!setter)
        return null_memory(error);
    setter->settings = *settings;
    setter->settings.layout = CFF_BYTES;
    setter->settings.ink_max = 255;
    setter->job = *job;
    setter->job.source = source;
    setter->job.settings = &setter->settings;
    setter->file = file;
    if (start(setter, error))
        return setter;
    typesetter_close(setter);
    return NULL;
}

void typesetter_close(Typesetter *setter)
{
    if (!setter)
        return;
    for (size_t face = 0; face < TYPEFACES_MAX; face++)
        if (setter->shapers[face])
            setter->shaping->close(setter->shapers[face]);
    glyph_renderer_close(&setter->renderer);
    array_free(&setter->characters);
    string_map_free(&setter->shaped_glyphs);
    free(setter);
}
