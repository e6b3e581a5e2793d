#include "tools/convert/screen/phrases.h"

#include "formats/draw/characters.h"
#include "tools/text/unicode.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_CODES_MAX = SCREEN_VALUE_MAX + 1, KERNED_MAX = 2048 };

typedef struct {
    Typesetter *setter;
    bool is_right_to_left;
    Buffer shaped, marks; /* of the line in hand */
    int advance;
} Composing;

/* A mark or a joiner stays with its letter's typeface, or the two could not be shaped together. */
static int choose_face(Typesetter *setter, uint32_t code, int before)
{
    if (character_is_invisible(code))
        return before;
    if (before != UNSET && character_is_mark(code) &&
        rasteriser_has(typesetter_face(setter, before), code))
        return before;
    return typesetter_is_fixed(setter, code) ? UNSET : typesetter_character(setter, code).face;
}

static void add_mark(Composing *composing, const Shaped *glyph, int face)
{
    if (glyph->code && character_is_invisible(glyph->code))
        return;
    ScreenCharacter row = glyph->code ? typesetter_character(composing->setter, glyph->code).row
                                      : typesetter_glyph(composing->setter, face, glyph->index);
    ScreenMark mark = {row.glyph, composing->advance + glyph->x, glyph->y};
    buffer_add(&composing->marks, &mark, sizeof mark);
    if (glyph->advances)
        composing->advance += row.advance + glyph->kerning;
}

static int shape_line(Composing *composing, Piece piece)
{
    Typesetter *setter = composing->setter;
    uint32_t codes[LINE_CODES_MAX];
    int faces[LINE_CODES_MAX];
    Shaper *shapers[LINE_CODES_MAX];
    size_t count = piece.count + (piece.has_ellipsis ? 1 : 0);
    for (size_t i = 0; i < count; i++) {
        codes[i] = i < piece.count ? piece.codes[i] : CHARACTER_ELLIPSIS;
        faces[i] = choose_face(setter, codes[i], i > 0 ? faces[i - 1] : UNSET);
        shapers[i] = faces[i] == UNSET ? NULL : setter->shapers[faces[i]];
    }
    buffer_truncate(&composing->shaped, 0);
    buffer_truncate(&composing->marks, 0);
    composing->advance = 0;
    setter->shaping->shape(&(ShapingLine){codes, shapers, count, composing->is_right_to_left},
                           &composing->shaped);

    const Shaped *glyphs = (const Shaped *)composing->shaped.data;
    for (size_t i = 0; i < composing->shaped.size / sizeof *glyphs; i++)
        add_mark(composing, &glyphs[i], faces[glyphs[i].source]);
    if (!buffer_check(&composing->shaped, &setter->error) ||
        !buffer_check(&composing->marks, &setter->error))
        setter->failed = true;
    return setter->failed ? 0 : (int)(composing->marks.size / sizeof(ScreenMark));
}

static int width_of(const void *context, Piece piece)
{
    Composing *composing = (Composing *)context;
    int count = shape_line(composing, piece);
    Extent extent = marks_extent(composing->setter->file, (const ScreenMark *)composing->marks.data,
                                 count, composing->advance);
    return extent.right - extent.left;
}

static void add_line(Composing *composing, Piece piece, SetPhrase *phrase)
{
    ScreenFile *file = composing->setter->file;
    int count = shape_line(composing, piece);
    const ScreenMark *marks = (const ScreenMark *)composing->marks.data;
    phrase->below = 0;
    for (int i = 0; i < count; i++) {
        const ScreenGlyph *glyph = screen_row(file, TABLE_GLYPHS, marks[i].glyph);
        if (phrase->lines.count == 0 && glyph->height > 0)
            phrase->above = MAX_OF(phrase->above, marks[i].y + glyph->top);
        phrase->below = MAX_OF(phrase->below, glyph->height - glyph->top - marks[i].y);
    }
    ScreenLine line = {{screen_add(file, TABLE_MARKS, marks, (size_t)count), count},
                       composing->advance};
    screen_add(file, TABLE_LINES, &line, 1);
    phrase->lines.count++;
    phrase->is_cut_short = piece.has_ellipsis;
}

SetPhrase phrase_set(Typesetter *setter, const char *text, int width, int lines)
{
    Codes codes;
    codes_from_text(text, lines, true, &codes);
    SetPhrase phrase = {.lines = {screen_count(setter->file, TABLE_LINES), 0}};
    for (size_t i = 0; i < codes.count; i++) {
        if (codes.codes[i] == '\n' || character_is_invisible(codes.codes[i]))
            continue;
        if (typesetter_character(setter, codes.codes[i]).face == UNSET && !phrase.missing)
            phrase.missing = codes.codes[i];
    }

    Piece pieces[PANEL_HEIGHT];
    Composing composing = {.setter = setter,
                           .is_right_to_left =
                               setter->shaping->is_right_to_left(codes.codes, codes.count)};
    int count = lines_break(&codes, &(Room){width_of, &composing, width, lines}, pieces);
    for (int i = 0; i < count; i++)
        add_line(&composing, pieces[i], &phrase);
    buffer_free(&composing.shaped);
    buffer_free(&composing.marks);
    return phrase;
}

static int by_code(const void *a, const void *b)
{
    return ((const Character *)a)->row.code - ((const Character *)b)->row.code;
}

/* Latin, Greek, Cyrillic and punctuation: fewer than KERNED_MAX in all. */
static bool is_kerned(const Typesetter *setter, const Character *character)
{
    uint32_t code = (uint32_t)character->row.code;
    if (character->face == UNSET || !setter->shapers[character->face])
        return false;
    if (typesetter_is_fixed(setter, code) || character_is_mark(code))
        return false;
    return code < 0x530 || (code >= 0x1E00 && code < 0x1F00) || (code >= 0x2010 && code <= 0x2122);
}

static void add_pairs(Typesetter *setter, const Character *first, const Character *all,
                      size_t count)
{
    uint32_t seconds[KERNED_MAX];
    int kernings[KERNED_MAX];
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (all[i].face == first->face && is_kerned(setter, &all[i]))
            seconds[found++] = (uint32_t)all[i].row.code;
    if (found == 0)
        return;
    setter->shaping->kern(setter->shapers[first->face], (uint32_t)first->row.code, seconds, found,
                          kernings);
    for (size_t i = 0; i < found; i++)
        if (kernings[i] != 0)
            screen_add(setter->file, TABLE_PAIRS,
                       &(ScreenPair){first->row.code, (int32_t)seconds[i], kernings[i]}, 1);
}

ScreenFont font_finish(Typesetter *setter)
{
    Character *all = (Character *)setter->characters.data;
    size_t count = setter->characters.size / sizeof *all;
    ScreenFont font = {
        .characters = {screen_count(setter->file, TABLE_CHARACTERS), (int32_t)count},
        .pairs = {screen_count(setter->file, TABLE_PAIRS), 0},
        .line_height = setter->metrics.line_height,
    };
    qsort(all, count, sizeof *all, by_code);
    for (size_t i = 0; i < count; i++) {
        screen_add(setter->file, TABLE_CHARACTERS, &all[i].row, 1);
        if (is_kerned(setter, &all[i]))
            add_pairs(setter, &all[i], all, count);
    }
    font.pairs.count = screen_count(setter->file, TABLE_PAIRS) - font.pairs.first;
    return font;
}
