#include "tools/convert/screen/text/field_fonts.h"

#include "formats/draw/characters.h"
#include "tools/base/path.h"
#include "tools/convert/font/charset.h"

#include <math.h>
#include <string.h>

enum { SIZE_LEGIBLE_MIN = 5 };

static bool same_text(const char *a, const char *b)
{
    return a == b || (a && b && strcmp(a, b) == 0);
}

/* Layouts in different folders reach one file by different paths. */
static bool same_file(const char *a, const char *b)
{
    return same_text(a, b) || (a && b && path_exists(a) && path_same_file(a, b));
}

static bool same_lists(const StringList *a, const StringList *b,
                       bool (*same)(const char *, const char *))
{
    for (size_t i = 0; a->count == b->count && i < string_list_count(a); i++)
        if (!same(string_list_at(a, i), string_list_at(b, i)))
            return false;
    return a->count == b->count;
}

/* Fields that differ only in their characters share a font. */
static bool has_same_glyphs(const FontSettings *a, const FontSettings *b)
{
    return a->size == b->size && a->height == b->height && a->index == b->index &&
           a->weight == b->weight && a->no_antialias == b->no_antialias &&
           a->tabular == b->tabular && a->correct_aspect == b->correct_aspect &&
           a->hinting == b->hinting && a->spacing == b->spacing &&
           a->line_spacing == b->line_spacing && same_text(a->instance, b->instance) &&
           same_lists(&a->axes, &b->axes, same_text) &&
           same_lists(&a->features, &b->features, same_text) &&
           same_lists(&a->pictures, &b->pictures, same_file) &&
           same_text(a->icon_names, b->icon_names) &&
           same_lists(&a->fallbacks, &b->fallbacks, same_file);
}

static Typesetter *find_font(ScreenBuilder *builder, const TextFieldSettings *settings,
                             int32_t *place, cfa_error *error)
{
    for (*place = 0; *place < (int32_t)builder->fonts.count; ++*place) {
        Typesetter *setter = builder->fonts.items[*place];
        if (same_file(setter->job.source, settings->text.font) &&
            has_same_glyphs(&setter->settings, &settings->typeface))
            return setter;
    }
    Typesetter *setter = typesetter_open(builder->job, settings->text.font, &settings->typeface,
                                         &builder->file, error);
    if (!setter)
        return NULL;
    array_add(&builder->fonts, setter);
    if (!builder->fonts.failed)
        return setter;
    typesetter_close(setter);
    return null_memory(error);
}

static bool add_characters(TextFieldBuilder *text_field, Typesetter *setter, cfa_error *error)
{
    const GlyphRenderer *renderer = &setter->renderer;
    typesetter_add_charset(setter, (Charset)text_field->settings->text.charset);
    bool is_own_size = setter == text_field->sizes[0].setter;
    if (is_own_size &&
        !icons_find(glyph_renderer_main(renderer), renderer->typeface_count,
                    &text_field->settings->typeface.icons, &text_field->icons, error))
        return false;
    for (size_t i = 0; i < icon_count(&text_field->icons); i++)
        typesetter_add_icon(setter, icon_at(&text_field->icons, i));

    FontSettings settings = text_field->settings->typeface;
    settings.compact = true; /* a screen has no highest code */
    Job job = *text_field->builder->job;
    job.settings = &settings;
    GlyphList asked = {0};
    bool ok = charset_collect(&job, "0x20", &text_field->icons, glyph_renderer_has,
                              &setter->renderer, &asked, error);

    size_t missing = 0;
    uint32_t example = 0;
    for (size_t i = 0; ok && i < glyph_count(&asked); i++) {
        const Glyph *glyph = glyph_at(&asked, i);
        if (!unicode_is_printable(glyph->character) || character_is_invisible(glyph->character))
            continue;
        bool is_own = typesetter_character(setter, glyph->character).face != UNSET;
        if (!is_own && !glyph->optional && glyph->character != ' ') {
            example = glyph->character;
            missing++;
        }
    }
    if (missing > 0 && is_own_size)
        screen_builder_warn(
            text_field->builder, text_field->plan->section->line,
            "%s lacks %zu of the characters asked for, such as U+%04X; add a fallback that "
            "has them",
            text_field->settings->text.font, missing, (unsigned)example);
    array_free(&asked);
    return ok;
}

/* A bitmap font has only some sizes, and a pixel font is sharp only at multiples of its grid. */
static double smaller_size(Typesetter *setter, double share)
{
    const Rasteriser *face = typesetter_face(setter, 0);
    double wanted = setter->renderer.size * share;
    if (!rasteriser_can_scale(face))
        return rasteriser_natural_size(face, (int)lround(wanted));
    double step = fmax(face->pixel_grid, 1);
    return fmax(round(wanted / step), 1) * step;
}

static bool add_smaller_sizes(TextFieldBuilder *text_field, cfa_error *error)
{
    static const double shares[SCREEN_SIZES_MAX - 1] = {0.85, 0.72, 0.6, 0.5};
    TextFieldSettings settings = *text_field->settings;
    settings.typeface.height = 0;
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        TextSize *size = &text_field->sizes[text_field->size_count];
        settings.typeface.size = smaller_size(text_field->sizes[0].setter, shares[i]);
        if (settings.typeface.size < SIZE_LEGIBLE_MIN ||
            settings.typeface.size >= size[-1].setter->renderer.size)
            continue;
        size->setter = find_font(text_field->builder, &settings, &size->font, error);
        if (!size->setter || !add_characters(text_field, size->setter, error))
            return false;
        text_field->size_count++;
    }
    if (text_field->size_count == 1)
        screen_builder_warn(
            text_field->builder,
            layout_line(text_field->builder->layout, text_field->plan, "overflow"),
            "%s has no smaller size that can be read, so it cannot shrink; use overflow = scroll",
            settings.text.font);
    return true;
}

bool field_fonts_open(TextFieldBuilder *text_field)
{
    ScreenBuilder *builder = text_field->builder;
    TextSize *own = &text_field->sizes[0];
    cfa_error error;
    own->setter = find_font(builder, text_field->settings, &own->font, &error);
    if (!own->setter)
        return screen_builder_fail(builder, layout_line(builder->layout, text_field->plan, "font"),
                                   &error);
    text_field->size_count = 1;
    bool ok = add_characters(text_field, own->setter, &error);
    if (ok && text_field->settings->text.overflow == OVERFLOW_SHRINK)
        ok = add_smaller_sizes(text_field, &error);
    return ok || screen_builder_fail(builder, text_field->plan->section->line, &error);
}
