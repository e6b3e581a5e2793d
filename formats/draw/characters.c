#include "formats/draw/characters.h"

#include <string.h>

// clang-format off
const Lookalike lookalikes[] = {
    {'\t', " "},   {0x00A0, " "}, {0x2000, " "}, {0x2001, " "}, {0x2002, " "}, {0x2003, " "},
    {0x2004, " "}, {0x2005, " "}, {0x2006, " "}, {0x2007, " "}, {0x2008, " "}, {0x2009, " "},
    {0x200A, " "}, {0x202F, " "}, {0x205F, " "}, {0x3000, " "},
    {U'−', "-"}, {U'‐', "-"}, {U'‑', "-"}, {U'‒', "-"}, {U'–', "-"}, {U'—', "-"}, {U'―', "-"},
    {U'﹣', "-"}, {U'－', "-"},
    {U'‘', "'"}, {U'’', "'"}, {U'‚', ","}, {U'‛', "'"}, {U'′', "'"}, {U'ʼ', "'"}, {U'´', "'"},
    {'`', "'"}, {U'“', "\""}, {U'”', "\""}, {U'„', "\""}, {U'‟', "\""}, {U'″', "\""},
    {U'«', "\""}, {U'»', "\""}, {U'‹', "<"}, {U'›', ">"},
    {U'…', "..."}, {U'•', "·"}, {U'∙', "·"}, {U'⋅', "·"}, {U'×', "x"}, {U'⁄', "/"}, {U'∕', "/"},
    {U'∶', ":"}, {U'≤', "<="}, {U'≥', ">="}, {U'℃', "°C"}, {U'℉', "°F"}, {U'º', "°"},
    {0x03BC, "\xC2\xB5"},     {0x00B5, "\xCE\xBC"}, /* mu and micro */
    {0x03A9, "\xE2\x84\xA6"}, {0x2126, "\xCE\xA9"}, /* omega and ohm */
    {0x00C5, "\xE2\x84\xAB"}, {0x212B, "\xC3\x85"}, /* A with a ring, and angstrom */
    {0},
};

static const struct {
    uint32_t first, last;
} invisibles[] = {
    {0x00AD, 0x00AD}, {0x034F, 0x034F}, {0x061C, 0x061C}, {0x115F, 0x1160}, {0x17B4, 0x17B5},
    {0x180B, 0x180F}, {0x200B, 0x200F}, {0x202A, 0x202E}, {0x2060, 0x206F}, {0x3164, 0x3164},
    {0xFE00, 0xFE0F}, {0xFEFF, 0xFEFF}, {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFF8}, {0x1BCA0, 0x1BCA3},
    {0x1D173, 0x1D17A}, {0xE0000, 0xE0FFF},
};

static const struct {
    uint32_t first, last;
    const char *name;
} complex_scripts[] = {
    {0x0590, 0x05FF, "Hebrew"},     {0x0600, 0x06FF, "Arabic"},    {0x0700, 0x074F, "Syriac"},
    {0x0750, 0x077F, "Arabic"},     {0x0780, 0x07BF, "Thaana"},    {0x07C0, 0x07FF, "N'Ko"},
    {0x0860, 0x08FF, "Arabic"},     {0x0900, 0x097F, "Devanagari"}, {0x0980, 0x09FF, "Bengali"},
    {0x0A00, 0x0A7F, "Gurmukhi"},   {0x0A80, 0x0AFF, "Gujarati"},  {0x0B00, 0x0B7F, "Odia"},
    {0x0B80, 0x0BFF, "Tamil"},      {0x0C00, 0x0C7F, "Telugu"},    {0x0C80, 0x0CFF, "Kannada"},
    {0x0D00, 0x0D7F, "Malayalam"},  {0x0D80, 0x0DFF, "Sinhala"},   {0x0E01, 0x0E3A, "Thai"},
    {0x0E40, 0x0E7F, "Thai"},       {0x0E80, 0x0EFF, "Lao"},       {0x0F00, 0x0FFF, "Tibetan"},
    {0x1000, 0x109F, "Myanmar"},    {0x1780, 0x17FF, "Khmer"},     {0x1800, 0x18AF, "Mongolian"},
    {0x1B00, 0x1B7F, "Balinese"},   {0xA980, 0xA9DF, "Javanese"},  {0xFB1D, 0xFB4F, "Hebrew"},
    {0xFB50, 0xFDFF, "Arabic"},     {0xFE70, 0xFEFC, "Arabic"},    {0x1E900, 0x1E95F, "Adlam"},
};

/* The letter under the accents of each character from U+00C0 on, and from U+1E00 on. */
static const char latin_bases[] =
    "AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiii nooooo ouuuuy yAaAaAaCcCcCcCcDd"
    "DdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlLlLlNnNnNn   OoOoOo  RrRrRrSsSsSs"
    "SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz b                      I  l     Oo             U"
    "u    Zz                      AaIiOoUuUuUuUuUu AaAa    GgKkOoOo  j   Gg  NnAa  Oo"
    "AaAaEeEeIiIiOoOoRrRrUuUuSsTt  Hh      AaEeOoOoOoOoYy";
static const char more_latin_bases[] =
    "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMmMmMmNnNnNnNnOoOo"
    "OoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVvWwWwWwWwWwXxXxYyZzZzZzhtwy      "
    "AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEeEeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUu"
    "UuYyYyYyYy";
static const char accented_greek_and_cyrillic[] = "ΆΈΉΊΌΎΏΐΪΫάέήίΰϊϋόύώЀЁЃЇЌЍЎЙйѐёѓїќѝў";
static const char greek_and_cyrillic_bases[] = "ΑΕΗΙΟΥΩιΙΥαεηιυιυουωЕЕГІКИУИиеегікиу";
// clang-format on

bool character_is_invisible(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(invisibles) && character >= invisibles[i].first; i++)
        if (character <= invisibles[i].last)
            return true;
    return false;
}

const char *character_complex_script(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(complex_scripts) && character >= complex_scripts[i].first; i++)
        if (character <= complex_scripts[i].last)
            return complex_scripts[i].name;
    return NULL;
}

static uint32_t base_in(const char *bases, size_t count, uint32_t position)
{
    return position < count && bases[position] != ' ' ? (uint8_t)bases[position] : 0;
}

uint32_t character_base_letter(uint32_t character)
{
    if (character >= 0x1E00)
        return base_in(more_latin_bases, sizeof more_latin_bases - 1, character - 0x1E00);
    for (const char *accented = accented_greek_and_cyrillic, *bases = greek_and_cyrillic_bases;
         *accented;) {
        uint32_t base = utf8_next(&bases);
        if (utf8_next(&accented) == character)
            return base;
    }
    return character < 0xC0 ? 0 : base_in(latin_bases, sizeof latin_bases - 1, character - 0xC0);
}

bool characters_are_equivalent(uint32_t a, uint32_t b)
{
    uint32_t letter = MIN_OF(a, b), sign = MAX_OF(a, b);
    return a == b || (letter == 0x03A9 && sign == 0x2126) || (letter == 0x00C5 && sign == 0x212B);
}

static bool has_all(const char *text, HasCharacter *has, const void *font)
{
    while (*text)
        if (!has(font, utf8_next(&text)))
            return false;
    return true;
}

const char *character_lookalike(uint32_t character, HasCharacter *has, const void *font)
{
    for (const Lookalike *each = lookalikes; each->text; each++)
        if (each->character == character && has_all(each->text, has, font))
            return each->text;
    return NULL;
}

static bool is_kind_of_space(uint32_t character)
{
    for (const Lookalike *each = lookalikes; each->text; each++)
        if (each->character == character && each->text[0] == ' ')
            return true;
    return false;
}

static void substitute(uint32_t character, Substitution *substitution, Buffer *result)
{
    const char *stand_in = character_lookalike(character, substitution->has, substitution->font);
    bool is_same =
        stand_in && characters_are_equivalent(character, utf8_next(&(const char *){stand_in}));
    char encoded[UTF8_MAX + 1];
    utf8_encode(character, encoded);
    if (!is_same && !strstr(buffer_text(&substitution->missing), encoded))
        buffer_printf(&substitution->missing, "%s", encoded);

    if (!stand_in && (character == ' ' || is_kind_of_space(character)))
        stand_in = " ";
    if (!stand_in && substitution->has(substitution->font, '?'))
        stand_in = "?";
    buffer_printf(result, "%s", stand_in ? stand_in : "\xEF\xBF\xBD");
}

void text_substitute(const char *text, Substitution *substitution, Buffer *result)
{
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (character == UTF8_INVALID)
            character = CHARACTER_REPLACEMENT;
        if (character == '\t' && !substitution->has(substitution->font, character))
            character = ' ';
        if (!substitution->script)
            substitution->script = character_complex_script(character);

        if (character_is_invisible(character))
            continue;
        if (character == '\n' || substitution->has(substitution->font, character))
            utf8_append(result, character);
        else if (!unicode_is_control(character))
            substitute(character, substitution, result);
    }
}

void substitution_describe(const Substitution *substitution, const char *font_name, Buffer *message)
{
    enum { LISTED_MAX = 12 };
    const char *at = buffer_text(&substitution->missing);
    for (int count = 0; *at && count < LISTED_MAX; count++) {
        const char *start = at;
        unsigned character = utf8_next(&at);
        if (count == 0)
            buffer_printf(message, "%s lacks", font_name);
        buffer_printf(message, "%s U+%04X %.*s", count ? "," : "", character, (int)(at - start),
                      start);
    }
    if (message->size > 0)
        buffer_printf(message, "%s, so a look-alike or a mark is shown instead",
                      *at ? " and more" : "");
    if (substitution->script)
        buffer_printf(message, "%s" CANNOT_SHAPE, message->size ? ". " : "", substitution->script);
}
