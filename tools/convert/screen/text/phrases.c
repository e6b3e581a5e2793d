#include "tools/convert/screen/text/phrases.h"

#include "formats/draw/characters.h"
#include "formats/screen/text/value.h"
#include "tools/text/unicode.h"

#include <string.h>

enum { LINE_CODES_MAX = SHOWN_TEXT_MAX + 1 };

typedef struct {
    Typesetter *setter;
    bool is_right_to_left;
    Buffer shaped; /* the current line's ShapedGlyphs, as the plugin gives them */
    ARRAY_OF(ScreenMark) marks;
    int advance;
    const uint32_t *slot;      /* in a template, the character that stands for the value */
    int slot_mark, slot_start; /* how many marks are on its left, and their width */
} LineShaper;

/*
 * Returns the typeface to shape `code` with, or UNSET to leave it unshaped. A combining mark or a
 * joiner keeps the previous character's typeface, so that the two can be shaped together.
 */
static int choose_face(Typesetter *setter, uint32_t code, int previous_face)
{
    if (character_is_invisible(code))
        return previous_face;
    if (previous_face != UNSET && character_is_mark(code) &&
        rasteriser_has(typesetter_face(setter, previous_face), code))
        return previous_face;
    return typesetter_is_tabular_digit(setter, code) ? UNSET
                                                     : typesetter_character(setter, code).face;
}

static void add_mark(LineShaper *line_shaper, const ShapedGlyph *glyph, int face)
{
    if (glyph->code && character_is_invisible(glyph->code))
        return;
    ScreenCharacter row = glyph->code ? typesetter_character(line_shaper->setter, glyph->code).row
                                      : typesetter_glyph(line_shaper->setter, face, glyph->index);
    ScreenMark mark = {row.glyph, line_shaper->advance + glyph->x, glyph->y};
    array_add(&line_shaper->marks, mark);
    if (glyph->advances)
        line_shaper->advance += row.advance + glyph->kerning;
}

static int shape_line(LineShaper *line_shaper, TextRun run)
{
    Typesetter *setter = line_shaper->setter;
    uint32_t codes[LINE_CODES_MAX];
    int faces[LINE_CODES_MAX];
    Shaper *shapers[LINE_CODES_MAX];
    size_t count = run.count + (run.has_ellipsis ? 1 : 0);
    for (size_t i = 0; i < count; i++) {
        codes[i] = i < run.count ? run.codes[i] : CHARACTER_ELLIPSIS;
        faces[i] = choose_face(setter, codes[i], i > 0 ? faces[i - 1] : UNSET);
        shapers[i] = faces[i] == UNSET ? NULL : setter->shapers[faces[i]];
    }
    buffer_truncate(&line_shaper->shaped, 0);
    line_shaper->marks.count = 0;
    line_shaper->advance = 0;
    setter->shaping->shape(&(ShapingLine){codes, shapers, count, line_shaper->is_right_to_left},
                           &line_shaper->shaped);

    const ShapedGlyph *glyphs = (const ShapedGlyph *)line_shaper->shaped.data;
    for (size_t i = 0; i < line_shaper->shaped.size / sizeof *glyphs; i++) {
        if (&run.codes[glyphs[i].source] == line_shaper->slot) {
            line_shaper->slot_mark = (int)line_shaper->marks.count;
            line_shaper->slot_start = line_shaper->advance;
        } else {
            add_mark(line_shaper, &glyphs[i], faces[glyphs[i].source]);
        }
    }
    if (!buffer_check(&line_shaper->shaped, &setter->error) ||
        !array_check(&line_shaper->marks, &setter->error))
        setter->failed = true;
    return setter->failed ? 0 : (int)line_shaper->marks.count;
}

static Extent measure_line(LineShaper *line_shaper, int count)
{
    const ScreenMark *marks = line_shaper->marks.items;
    Extent extent = {.right = MAX_OF(line_shaper->advance, 0)};
    for (int i = 0; i < count; i++)
        extent_add_mark(&extent, line_shaper->setter->file, &marks[i]);
    return extent;
}

static int width_of(const void *context, TextRun run)
{
    LineShaper *line_shaper = (LineShaper *)context;
    Extent extent = measure_line(line_shaper, shape_line(line_shaper, run));
    return extent.right - extent.left;
}

static void add_line(LineShaper *line_shaper, TextRun run, TypesetPhrase *phrase)
{
    ScreenFile *file = line_shaper->setter->file;
    int count = shape_line(line_shaper, run);
    const ScreenMark *marks = line_shaper->marks.items;
    Extent extent = measure_line(line_shaper, count);
    if (phrase->lines.count == 0)
        phrase->above = extent.above;
    phrase->below = extent.below;
    ScreenLine line = {{screen_add(file, TABLE_MARKS, marks, (size_t)count), count},
                       line_shaper->advance};
    screen_add(file, TABLE_LINES, &line, 1);
    phrase->lines.count++;
}

TypesetPhrase phrase_typeset(Typesetter *setter, const char *text, int width, int lines)
{
    CodePoints codes;
    code_points_from_text(text, lines, true, &codes);
    TypesetPhrase phrase = {.lines = {screen_count(setter->file, TABLE_LINES), 0}};
    for (size_t i = 0; i < codes.count; i++) {
        if (codes.codes[i] == '\n' || character_is_invisible(codes.codes[i]))
            continue;
        ScreenCharacter shown = typesetter_character(setter, codes.codes[i]).row;
        if ((shown.code == CHARACTER_MISSING || shown.is_lookalike) && !phrase.missing)
            phrase.missing = codes.codes[i];
    }

    TextLines broken;
    LineShaper line_shaper = {.setter = setter,
                              .is_right_to_left =
                                  setter->shaping->is_right_to_left(codes.codes, codes.count)};
    lines_break(&codes, &(TextArea){width_of, &line_shaper, width, lines}, &broken);
    for (int i = 0; i < broken.count; i++)
        add_line(&line_shaper, broken.runs[i], &phrase);
    phrase.is_right_to_left = line_shaper.is_right_to_left;
    phrase.is_truncated = broken.is_cut;
    phrase.has_lost_number = broken.has_lost_number;
    buffer_free(&line_shaper.shaped);
    array_free(&line_shaper.marks);
    return phrase;
}

Extent phrase_measure(Typesetter *setter, const char *text)
{
    CodePoints codes;
    code_points_from_text(text, 1, true, &codes);
    LineShaper shaper = {.setter = setter,
                         .is_right_to_left =
                             setter->shaping->is_right_to_left(codes.codes, codes.count)};
    Extent extent =
        measure_line(&shaper, shape_line(&shaper, (TextRun){codes.codes, codes.count, false}));
    buffer_free(&shaper.shaped);
    array_free(&shaper.marks);
    return extent;
}

/* Adds the text's characters to the font, and returns whether they are wrong unless they are
 * shaped. */
static bool add_and_check_for_shaping(Typesetter *setter, const CodePoints *codes)
{
    bool needs_shaping = false;
    for (size_t i = 0; i < codes->count; i++) {
        if (codes->codes[i] != '\n' && !character_is_invisible(codes->codes[i]))
            typesetter_character(setter, codes->codes[i]);
        if (character_complex_script(codes->codes[i]) || character_is_mark(codes->codes[i]))
            needs_shaping = true;
    }
    return needs_shaping;
}

/* A digit takes the value's place, so that the words go where they would around a number. */
static const uint32_t *put_digit_in_slot(CodePoints *codes)
{
    size_t at = 0;
    while (codes->codes[at] != '{' || codes->codes[at + 1] != '}')
        at++;
    codes->codes[at] = '0';
    memmove(&codes->codes[at + 1], &codes->codes[at + 2],
            (--codes->count - at - 1) * sizeof *codes->codes);
    return &codes->codes[at];
}

void template_prepare(Typesetter *setter, const char *text, uint32_t code, Buffer *stored)
{
    CodePoints codes;
    code_points_from_text(text, 1, true, &codes);
    LineShaper shaper = {.setter = setter, .slot = put_digit_in_slot(&codes)};
    if (!add_and_check_for_shaping(setter, &codes)) {
        buffer_printf(stored, "%s", text);
        return;
    }
    shaper.is_right_to_left = setter->shaping->is_right_to_left(codes.codes, codes.count);
    int count = shape_line(&shaper, (TextRun){codes.codes, codes.count, false});
    const ScreenMark *marks = shaper.marks.items;
    if (!setter->failed && !setter->index_of[code]) {
        typesetter_add_joined(setter, code,
                              (MarkRun){marks, shaper.slot_mark, 0, shaper.slot_start});
        typesetter_add_joined(setter, code + 1,
                              (MarkRun){array_at(&shaper.marks, (size_t)shaper.slot_mark),
                                        count - shaper.slot_mark, shaper.slot_start,
                                        shaper.advance});
    }
    utf8_append(stored, code);
    buffer_printf(stored, TEMPLATE_SLOT);
    utf8_append(stored, code + 1);
    buffer_free(&shaper.shaped);
    array_free(&shaper.marks);
}
