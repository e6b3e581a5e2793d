#include "tools/convert/screen/text/font_tables.h"

#include "formats/screen/text/font.h"
#include "tools/text/unicode.h"

#include <stdlib.h>

enum { KERNED_MAX = 2048 };

static int by_code(const void *a, const void *b)
{
    return ((const Character *)a)->row.code - ((const Character *)b)->row.code;
}

/* Only Latin, Greek, Cyrillic and punctuation are kerned: fewer than KERNED_MAX characters. */
static bool is_kerned(const Typesetter *setter, const Character *character)
{
    uint32_t code = (uint32_t)character->row.code;
    if (character->face == UNSET || !setter->shapers[character->face])
        return false;
    if (typesetter_is_tabular_digit(setter, code) || character_is_mark(code))
        return false;
    return code < 0x530 || (code >= 0x1E00 && code < 0x1F00) || (code >= 0x2010 && code <= 0x2122);
}

/* HarfBuzz shapes a text by the script of its first letter, so scripts are kerned apart. */
static int script_of(uint32_t code)
{
    enum { SHARED, LATIN, GREEK, CYRILLIC };
    if (code >= 0x370 && code < 0x530)
        return code < 0x400 ? GREEK : CYRILLIC;
    return character_is_letter(code) ? LATIN : SHARED;
}

static void add_pair(Typesetter *setter, uint32_t first, uint32_t second, int kerning)
{
    if (kerning != 0)
        screen_add(setter->file, TABLE_PAIRS,
                   &(ScreenPair){(int32_t)first, (int32_t)second, kerning}, 1);
}

/* Kerns each character with itself and those after it, one script of them at a time. */
static void add_pairs_among(Typesetter *setter, Shaper *shaper, const uint32_t *codes, size_t count)
{
    int scripts[KERNED_MAX];
    for (size_t i = 0; i < count; i++)
        scripts[i] = script_of(codes[i]);
    for (size_t i = 0; i < count; i++) {
        for (size_t start = i, end; start < count; start = end) {
            PairKerning kernings[KERNED_MAX];
            int script = scripts[start];
            for (end = start + 1;
                 end < count && (!script || !scripts[end] || scripts[end] == script); end++)
                script = MAX_OF(script, scripts[end]);
            setter->shaping->kern(shaper, codes[i], codes + start, end - start, kernings);
            for (size_t other = start; other < end; other++) {
                add_pair(setter, codes[i], codes[other], kernings[other - start].before_other);
                if (other != i)
                    add_pair(setter, codes[other], codes[i], kernings[other - start].after_other);
            }
        }
    }
}

static void add_pairs_of_face(Typesetter *setter, int face, const Character *all, size_t count)
{
    uint32_t codes[KERNED_MAX];
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        if (all[i].face == face && is_kerned(setter, &all[i]))
            codes[found++] = (uint32_t)all[i].row.code;
    add_pairs_among(setter, setter->shapers[face], codes, found);
}

ScreenFont typesetter_finish_font(Typesetter *setter)
{
    Character *all = setter->characters.items;
    size_t count = setter->characters.count;
    ScreenFont font = {
        .characters = {screen_count(setter->file, TABLE_CHARACTERS), (int32_t)count},
        .pairs = {screen_count(setter->file, TABLE_PAIRS), 0},
        .line_height = setter->metrics.line_height,
    };
    qsort(all, count, sizeof *all, by_code);
    for (size_t i = 0; i < count; i++)
        screen_add(setter->file, TABLE_CHARACTERS, &all[i].row, 1);
    for (int face = 0; face < (int)setter->renderer.typeface_count; face++)
        add_pairs_of_face(setter, face, all, count);
    font.pairs.count = screen_count(setter->file, TABLE_PAIRS) - font.pairs.first;
    qsort((void *)screen_row(setter->file, TABLE_PAIRS, font.pairs.first), (size_t)font.pairs.count,
          sizeof(ScreenPair), screen_compare_pairs);
    return font;
}
