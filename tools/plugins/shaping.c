/*
 * HarfBuzz shapes the unhinted outlines. Only what it adds to each glyph's own advance is passed
 * on, so that hinted glyphs keep their hinted advances and stay on whole pixels.
 */
#include "tools/convert/decode/plugin.h"
#include "tools/convert/decode/shaping_plugin.h"

#include <fribidi.h>
#include <hb-ft.h>
#include <hb-ot.h>
#include <math.h>
#include <stdlib.h>

#include FT_MULTIPLE_MASTERS_H

enum { ONE_PIXEL = 64, AXES_MAX = 64, FEATURES_MAX = 64, OWN_FEATURES_MAX = 8 };

struct Shaper {
    hb_font_t *font;
    hb_buffer_t *buffer;
    hb_feature_t
        features[FEATURES_MAX + OWN_FEATURES_MAX]; /* the user's, and then room for one call's */
    unsigned feature_count;
};

typedef struct {
    const ShapingLine *line;
    FriBidiCharType *types;
    FriBidiBracketType *brackets;
    FriBidiLevel *levels;
    FriBidiStrIndex *order; /* from each visual position to its index in line->codes */
    hb_script_t *scripts;
} BidiAnalysis;

static void copy_variation(FT_Face face, hb_font_t *font)
{
    FT_Fixed values[AXES_MAX] = {0};
    int coordinates[AXES_MAX];
    unsigned count = MIN_OF(hb_ot_var_get_axis_count(hb_font_get_face(font)), (unsigned)AXES_MAX);
    if (count == 0 || FT_Get_Var_Blend_Coordinates(face, count, values) != 0)
        return;
    for (unsigned i = 0; i < count; i++)
        coordinates[i] = (int)(values[i] / 4); /* from 16.16 to 2.14 */
    hb_font_set_var_coords_normalized(font, coordinates, count);
}

static Shaper *shaper_open(FT_Face face, double em_width, double em_height,
                           const StringList *features)
{
    Shaper *shaper = malloc(sizeof *shaper);
    if (!shaper)
        return NULL;
    hb_face_t *tables = hb_ft_face_create_referenced(face);
    *shaper = (Shaper){.font = hb_font_create(tables), .buffer = hb_buffer_create()};
    for (size_t i = 0; i < MIN_OF(features->count, (size_t)FEATURES_MAX); i++)
        if (hb_feature_from_string(features->items[i], -1,
                                   &shaper->features[shaper->feature_count]))
            shaper->feature_count++;
    hb_face_destroy(tables);
    hb_font_set_scale(shaper->font, (int)lround(em_width * ONE_PIXEL),
                      (int)lround(em_height * ONE_PIXEL));
    copy_variation(face, shaper->font);
    return shaper;
}

static void shaper_close(Shaper *shaper)
{
    hb_buffer_destroy(shaper->buffer);
    hb_font_destroy(shaper->font);
    free(shaper);
}

static int in_pixels(hb_position_t distance)
{
    return (int)lround((double)distance / ONE_PIXEL);
}

/* Sets the language, or HarfBuzz would use the locale's, and glyphs would vary with the locale. */
static unsigned shape_buffer(Shaper *shaper, const hb_feature_t *features, unsigned count)
{
    hb_buffer_set_language(shaper->buffer, hb_language_from_string("und", -1));
    hb_buffer_guess_segment_properties(shaper->buffer);
    for (unsigned i = 0; i < count; i++)
        shaper->features[shaper->feature_count + i] = features[i];
    hb_shape(shaper->font, shaper->buffer, shaper->features, shaper->feature_count + count);
    return hb_buffer_get_length(shaper->buffer);
}

static ShapedGlyph shaped_at(const Shaper *shaper, unsigned position)
{
    const hb_glyph_info_t *glyph = hb_buffer_get_glyph_infos(shaper->buffer, NULL) + position;
    const hb_glyph_position_t *place =
        hb_buffer_get_glyph_positions(shaper->buffer, NULL) + position;
    hb_position_t kerning =
        place->x_advance - hb_font_get_glyph_h_advance(shaper->font, glyph->codepoint);
    hb_position_t x = place->x_offset;
    /*
     * HarfBuzz splits a legacy kern table's value between one glyph's advance and the next glyph's
     * offset. This joins the halves, so that they are rounded once.
     */
    if (place->x_advance != 0 && !hb_ot_layout_has_positioning(hb_font_get_face(shaper->font))) {
        bool has_next =
            position + 1 < hb_buffer_get_length(shaper->buffer) && place[1].x_advance != 0;
        kerning += (has_next ? place[1].x_offset : 0) - x;
        x = 0;
    }
    return (ShapedGlyph){
        .source = glyph->cluster,
        .index = glyph->codepoint,
        .advances = place->x_advance != 0,
        .kerning = in_pixels(kerning),
        .x = in_pixels(x),
        .y = in_pixels(place->y_offset),
    };
}

static hb_feature_t feature(const char *tag, uint32_t value)
{
    return (hb_feature_t){hb_tag_from_string(tag, -1), value, 0, UINT_MAX};
}

static int kerning_between(ShapedGlyph left, ShapedGlyph right)
{
    return left.kerning - left.x + right.x;
}

/* Shapes "abacada" for a with b, c and d, which has each pair in both orders. */
static void kern(Shaper *shaper, uint32_t character, const uint32_t *others, size_t count,
                 PairKerning *kernings)
{
    const hb_feature_t plain[] = {feature("liga", 0), feature("clig", 0), feature("calt", 0),
                                  feature("ccmp", 0), feature("rlig", 0)};
    hb_buffer_reset(shaper->buffer); /* also clears the flags that shape_run() set */
    hb_buffer_add_utf32(shaper->buffer, &character, 1, 0, 1);
    for (size_t i = 0; i < count; i++) {
        hb_buffer_add_utf32(shaper->buffer, (const uint32_t[]){others[i], character}, 2, 0, 2);
        kernings[i] = (PairKerning){0, 0};
    }
    if (shape_buffer(shaper, plain, COUNT_OF(plain)) != 2 * count + 1)
        return;

    ShapedGlyph left = shaped_at(shaper, 0);
    for (unsigned i = 0; i < count; i++) {
        ShapedGlyph middle = shaped_at(shaper, 2 * i + 1), right = shaped_at(shaper, 2 * i + 2);
        kernings[i] = (PairKerning){kerning_between(left, middle), kerning_between(middle, right)};
        left = right;
    }
}

static uint32_t lone_glyph(Shaper *shaper, uint32_t character, bool is_tabular)
{
    const hb_feature_t tabular = feature("tnum", 1);
    hb_buffer_clear_contents(shaper->buffer);
    hb_buffer_add_utf32(shaper->buffer, &character, 1, 0, 1);
    return shape_buffer(shaper, &tabular, is_tabular ? 1 : 0) == 1 ? shaped_at(shaper, 0).index : 0;
}

static void list_features(Shaper *shaper, Buffer *tags)
{
    static const hb_tag_t tables[] = {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};
    buffer_printf(tags, " ");
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        hb_tag_t tag;
        for (unsigned at = 0, count = 1;; at++) {
            hb_ot_layout_table_get_feature_tags(hb_font_get_face(shaper->font), tables[table], at,
                                                &count, &tag);
            if (count == 0)
                break;
            char name[] = " TAG? ";
            hb_tag_to_string(tag, name + 1);
            if (!strstr(buffer_text(tags), name))
                buffer_printf(tags, "%s", name + 1);
        }
    }
}

/* The first letter outside all isolates decides: rule P2 of Unicode's bidirectional algorithm. */
static bool is_right_to_left(const uint32_t *codes, size_t count)
{
    int open_isolates = 0;
    for (size_t i = 0; i < count; i++) {
        FriBidiCharType type = fribidi_get_bidi_type(codes[i]);
        if (type == FRIBIDI_TYPE_PDI)
            open_isolates = MAX_OF(open_isolates - 1, 0);
        else if (FRIBIDI_IS_ISOLATE(type))
            open_isolates++;
        else if (FRIBIDI_IS_LETTER(type) && open_isolates == 0)
            return FRIBIDI_IS_RTL(type);
    }
    return false;
}

static bool has_own_script(hb_script_t script)
{
    return script != HB_SCRIPT_COMMON && script != HB_SCRIPT_INHERITED &&
           script != HB_SCRIPT_UNKNOWN;
}

/* Spaces, punctuation and marks take the script before them, or at the start the one after. */
static void find_scripts(const BidiAnalysis *analysis)
{
    hb_script_t *scripts = analysis->scripts;
    size_t count = analysis->line->count;
    for (size_t i = 0; i < count; i++) {
        scripts[i] = hb_unicode_script(hb_unicode_funcs_get_default(), analysis->line->codes[i]);
        if (i > 0 && !has_own_script(scripts[i]))
            scripts[i] = scripts[i - 1];
    }
    for (size_t i = count - 1; i > 0; i--)
        if (!has_own_script(scripts[i - 1]))
            scripts[i - 1] = scripts[i];
}

static bool find_order(const BidiAnalysis *analysis)
{
    const ShapingLine *line = analysis->line;
    FriBidiStrIndex count = (FriBidiStrIndex)line->count;
    FriBidiParType base = line->is_right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    for (FriBidiStrIndex i = 0; i < count; i++)
        analysis->order[i] = i;
    fribidi_get_bidi_types(line->codes, count, analysis->types);
    fribidi_get_bracket_types(line->codes, count, analysis->types, analysis->brackets);
    if (!fribidi_get_par_embedding_levels_ex(analysis->types, analysis->brackets, count, &base,
                                             analysis->levels))
        return false;
    return fribidi_reorder_line(0, analysis->types, count, 0, base, analysis->levels, NULL,
                                analysis->order) != 0;
}

static bool share_a_run(const BidiAnalysis *analysis, FriBidiStrIndex a, FriBidiStrIndex b)
{
    Shaper *const *shapers = analysis->line->shapers;
    return shapers[a] && shapers[a] == shapers[b] && abs(a - b) == 1 &&
           analysis->levels[a] == analysis->levels[b] &&
           analysis->scripts[a] == analysis->scripts[b];
}

static void shape_run(const BidiAnalysis *analysis, size_t first, size_t count, Buffer *glyphs)
{
    const ShapingLine *line = analysis->line;
    Shaper *shaper = line->shapers[first];
    bool is_rtl = FRIBIDI_LEVEL_IS_RTL(analysis->levels[first]);
    if (!shaper) {
        ShapedGlyph plain = {.source = first, .code = line->codes[first], .advances = true};
        if (is_rtl)
            fribidi_get_mirror_char(line->codes[first], &plain.code);
        buffer_add(glyphs, &plain, sizeof plain);
        return;
    }
    hb_buffer_clear_contents(shaper->buffer);
    hb_buffer_set_flags(shaper->buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb_buffer_add_utf32(shaper->buffer, line->codes, (int)line->count, (unsigned)first, (int)count);
    hb_buffer_set_direction(shaper->buffer, is_rtl ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(shaper->buffer, analysis->scripts[first]);
    unsigned length = shape_buffer(shaper, NULL, 0);
    for (unsigned i = 0; i < length; i++) {
        ShapedGlyph glyph = shaped_at(shaper, i);
        buffer_add(glyphs, &glyph, sizeof glyph);
    }
}

static void shape_runs(const BidiAnalysis *analysis, Buffer *glyphs)
{
    const FriBidiStrIndex *order = analysis->order;
    size_t end;
    for (size_t start = 0; start < analysis->line->count; start = end) {
        end = start + 1;
        while (end < analysis->line->count && share_a_run(analysis, order[end - 1], order[end]))
            end++;
        shape_run(analysis, (size_t)MIN_OF(order[start], order[end - 1]), end - start, glyphs);
    }
}

static void shape(const ShapingLine *line, Buffer *glyphs)
{
    size_t count = line->count;
    if (count == 0)
        return;
    BidiAnalysis analysis = {
        .line = line,
        .types = calloc(count, sizeof *analysis.types),
        .brackets = calloc(count, sizeof *analysis.brackets),
        .levels = calloc(count, sizeof *analysis.levels),
        .order = calloc(count, sizeof *analysis.order),
        .scripts = calloc(count, sizeof *analysis.scripts),
    };
    bool has_room = analysis.types && analysis.brackets && analysis.levels && analysis.order &&
                    analysis.scripts;
    if (has_room && find_order(&analysis)) {
        find_scripts(&analysis);
        shape_runs(&analysis, glyphs);
    } else {
        glyphs->failed = true;
    }
    free(analysis.types);
    free(analysis.brackets);
    free(analysis.levels);
    free(analysis.order);
    free(analysis.scripts);
}

PLUGIN_EXPORT const ShapingPlugin cfa_shaping_plugin = {
    shaper_open, shaper_close, is_right_to_left, shape, kern, lone_glyph, list_features,
};
