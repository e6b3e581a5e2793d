#include "tools/convert/font/charset.h"

#include "formats/draw/characters.h"
#include "formats/files/cff.h"
#include "formats/support/utf8.h"
#include "tools/base/suggest.h"
#include "tools/convert/typeface/settings.h"
#include "tools/text/translations.h"
#include "tools/text/unicode.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    WANTED = 1,
    WANTED_IF_PRESENT = 2, /* no warning if the font lacks it */
    REMAPPED = 4,          /* stored under another code */
    AUTO_REMAPPED = 8      /* that code was chosen by add_icons(), not by --map */
};
enum { FIRST_PRIVATE = 0xE000 };

typedef struct {
    uint8_t flags[UNICODE_MAX + 1];
    uint32_t mapped_from[CFF_CODE_MAX + 1]; /* by code: the character mapped to it plus 1, or 0 */
    uint32_t highest;
    const IconList *icons;
    HasCharacter *has;
    const void *font;
} CharacterSelection;

typedef struct {
    uint32_t first, last;
} CodeRange;

static const struct {
    const char *name, *ranges;
} sets[] = {
    {"ascii", "0x20-0x7e"},
    {"digits", "0x30-0x39"},
    {"0-9", "0x30-0x39"}, /* the digits, not the control codes 0 to 9 */
    {"latin1", "0x20-0x7e,0xa0-0xff"},
    {"latin-ext", "0x20-0x7e,0xa0-0x17f"},
    {"greek", "0x384-0x38a,0x38c,0x38e-0x3a1,0x3a3-0x3ce"},
    {"cyrillic", "0x400-0x45f,0x490-0x491"},
    {"punctuation", "0x2010-0x2027,0x2030,0x2039-0x203a"},
    {"arrows", "0x2190-0x2199"},
    {"box", "0x2500-0x259f"},
    {"kana", "0x3041-0x3096,0x30a1-0x30fc"},
    {"cjk", "0x4e00-0x9fa5"},
    {"all", "0-0xfffe"},
};

const char *charset_name_at(size_t position)
{
    return position < COUNT_OF(sets) ? sets[position].name : NULL;
}

static void mark(CharacterSelection *set, CodeRange range, uint8_t flag)
{
    for (uint32_t character = range.first; character <= range.last; character++)
        set->flags[character] |=
            flag == WANTED && unicode_is_control(character) ? WANTED_IF_PRESENT : flag;
    set->highest = MAX_OF(set->highest, range.last);
}

/* Parses a character written as 65, 0x41, U+0041 or A, and advances `text` past it. */
static bool take_character(const char **text, uint32_t *character)
{
    long value = -1;
    *text += strspn(*text, " ");
    if (strncasecmp(*text, "U+", 2) == 0 && isxdigit((unsigned char)(*text)[2]))
        value = strtol(*text + 2, (char **)text, 16);
    else if (isdigit((unsigned char)**text))
        take_integer(text, &value);
    else if (**text)
        value = (long)utf8_next(text);
    *text += strspn(*text, " ");
    *character = (uint32_t)value;
    return value >= 0 && value <= UNICODE_MAX;
}

static bool take_range(const char **text, CodeRange *range)
{
    if (!take_character(text, &range->first))
        return false;
    range->last = range->first;
    if (**text != '-')
        return true;
    ++*text;
    return take_character(text, &range->last) && range->first <= range->last;
}

static bool add_item(CharacterSelection *set, const char *item, cfa_error *error)
{
    Suggestion nearest = {.typed = item};
    const char *rest = item;
    uint8_t flag = strcasecmp(item, "all") == 0 ? WANTED_IF_PRESENT : WANTED;
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        rest = strcasecmp(item, sets[i].name) == 0 ? sets[i].ranges : rest;
        suggestion_consider(&nearest, sets[i].name);
    }
    do {
        CodeRange range;
        if (!take_range(&rest, &range) || (*rest && *rest != ','))
            return fail_usage(error,
                              "\"%s\" is neither a range from low to high, such as 0x20-0x7e, nor "
                              "a set, such as %s",
                              item, nearest.best);
        mark(set, range, flag);
    } while (*rest++);
    return true;
}

static bool add_ranges(CharacterSelection *set, const char *text, cfa_error *error)
{
    for (text += strspn(text, ", "); *text; text += strspn(text, ", ")) {
        char item[64];
        size_t length = strcspn(text, ","), trimmed = length;
        while (text[trimmed - 1] == ' ')
            trimmed--;
        snprintf(item, sizeof item, "%.*s", (int)trimmed, text);
        if (!add_item(set, item, error))
            return false;
        text += length;
    }
    return true;
}

/* Composing turns the ohm sign into an omega, which is no use if the font has only the sign. */
static bool is_better_uncomposed(const CharacterSelection *set, uint32_t character)
{
    char text[UTF8_MAX + 1];
    utf8_encode(character, text);
    Buffer composed = {0};
    text_compose(text, &composed);
    uint32_t other = utf8_next(&(const char *){buffer_text(&composed)});
    buffer_free(&composed);
    return other != character && set->has(set->font, character) && !set->has(set->font, other);
}

static void compose_for_font(CharacterSelection *set, const char *text, Buffer *composed)
{
    Buffer rest = {0};
    while (*text) {
        uint32_t character = utf8_next(&text);
        if (character > '~' && !character_is_mark(character) &&
            is_better_uncomposed(set, character))
            mark(set, (CodeRange){character, character}, WANTED);
        else
            utf8_append(&rest, character);
    }
    text_compose(buffer_text(&rest), composed);
    composed->failed |= rest.failed;
    buffer_free(&rest);
}

static bool add_characters(CharacterSelection *set, const char *text, cfa_error *error)
{
    if (!utf8_is_valid(text))
        return fail_usage(error, "%s is not UTF-8; put the characters in a file, and use %s",
                          OPTION("chars"), OPTION("text"));
    Buffer composed = {0};
    compose_for_font(set, text, &composed);
    for (const char *at = buffer_text(&composed); *at;) {
        uint32_t character = utf8_next(&at);
        if (character == '\t')
            character = ' ';
        if (!unicode_is_control(character) && !character_is_invisible(character))
            mark(set, (CodeRange){character, character}, WANTED);
    }
    bool ok = buffer_check(&composed, error);
    buffer_free(&composed);
    return ok;
}

static bool add_text_file(CharacterSelection *set, const Job *job, const char *path,
                          cfa_error *error)
{
    Buffer text = {0}, shown = {0};
    if (strcmp(path, "-") != 0 && !path_exists(path))
        return fail_data(
            error,
            "there is no file %s; text names a file whose characters are included. For the "
            "characters themselves use chars, and for what a field shows use value",
            path);
    bool ok = job_read_text(job, path, &text, error);
    if (ok)
        ok = translations_gather(path, buffer_text(&text), &shown, error);
    if (ok)
        ok = add_characters(set, buffer_text(&shown), error);
    buffer_free(&text);
    buffer_free(&shown);
    return ok;
}

static bool add_maps(CharacterSelection *set, const char *text, cfa_error *error)
{
    for (const char *at = text; *at; at += *at == ',') {
        CodeRange from;
        uint32_t code;
        if (!take_range(&at, &from) || *at++ != '=' || !take_character(&at, &code) ||
            (*at && *at != ','))
            return fail_usage(error, "%s needs the form 0xf0084=0xe000, not \"%s\"", OPTION("map"),
                              text);
        if (code == 0 || code + (from.last - from.first) > CFF_CODE_MAX)
            return fail_usage(error, "%s %s: the module's codes are 0x1 to 0x%x", OPTION("map"),
                              text, CFF_CODE_MAX);
        for (uint32_t character = from.first; character <= from.last; character++, code++) {
            if (set->mapped_from[code] && set->mapped_from[code] != character + 1)
                return fail_usage(error, "%s gives the code 0x%x to two characters", OPTION("map"),
                                  (unsigned)code);
            set->mapped_from[code] = character + 1;
            set->highest = MAX_OF(set->highest, code);
        }
        mark(set, from, REMAPPED);
    }
    return true;
}

static bool add_options(CharacterSelection *set, const Job *job, const char *default_range,
                        cfa_error *error)
{
    const FontSettings *settings = job->settings;
    bool ok = true;
    for (size_t i = 0; ok && i < string_list_count(&settings->ranges); i++)
        ok = add_ranges(set, string_list_at(&settings->ranges, i), error);
    for (size_t i = 0; ok && i < string_list_count(&settings->chars); i++)
        ok = add_characters(set, string_list_at(&settings->chars, i), error);
    for (size_t i = 0; ok && i < string_list_count(&settings->texts); i++)
        ok = add_text_file(set, job, string_list_at(&settings->texts, i), error);
    for (size_t i = 0; ok && i < string_list_count(&settings->maps); i++)
        ok = add_maps(set, string_list_at(&settings->maps, i), error);
    if (ok && !font_selects_characters(settings))
        ok = add_ranges(set, default_range, error);
    return ok;
}

static const Icon *find_icon(const CharacterSelection *set, uint32_t character)
{
    for (size_t i = 0; i < icon_count(set->icons); i++)
        if (icon_at(set->icons, i)->character == character)
            return icon_at(set->icons, i);
    return NULL;
}

/* Selects the icons. One whose code is too high for the module gets a free private-use code. */
static void add_icons(CharacterSelection *set, bool compact)
{
    uint32_t spare = FIRST_PRIVATE;
    for (size_t i = 0; i < icon_count(set->icons); i++)
        mark(set, (CodeRange){icon_at(set->icons, i)->character, icon_at(set->icons, i)->character},
             WANTED);
    if (compact)
        return;
    for (size_t i = 0; i < icon_count(set->icons); i++) {
        uint32_t character = icon_at(set->icons, i)->character;
        while (spare < CFF_CODE_MAX && (set->flags[spare] & WANTED || set->mapped_from[spare]))
            spare++;
        if (character > CFF_CODE_MAX && !(set->flags[character] & REMAPPED)) {
            set->mapped_from[spare] = character + 1;
            set->flags[character] |= REMAPPED | AUTO_REMAPPED;
        }
    }
}

static bool list_glyphs(const CharacterSelection *set, bool compact, GlyphList *glyphs,
                        cfa_error *error)
{
    for (uint32_t code = 0; code <= set->highest; code++) {
        uint8_t flags = set->flags[code];
        bool in_range = code <= CFF_CODE_MAX;
        Glyph glyph = {.character = code, .code = code, .optional = !(flags & WANTED)};
        if (in_range && set->mapped_from[code])
            glyph = (Glyph){.character = set->mapped_from[code] - 1, .code = code};
        else if (!(flags & (WANTED | WANTED_IF_PRESENT)) || (!in_range && flags & REMAPPED))
            continue;
        else if (!in_range && !compact)
            return fail_argument(error,
                                 "U+%04X is above the module's last code, 0x%x; give it a lower "
                                 "code with %s 0x%x=0xe000, or use %s",
                                 (unsigned)code, CFF_CODE_MAX, OPTION("map"), (unsigned)code,
                                 OPTION("compact"));
        const Icon *icon = find_icon(set, glyph.character);
        glyph.first_face = icon ? icon->face : 0;
        glyph.asked_code = set->flags[glyph.character] & AUTO_REMAPPED ? glyph.character : code;
        array_add(glyphs, glyph);
    }
    if (!array_check(glyphs, error))
        return false;
    if (glyph_count(glyphs) == 0)
        return fail_argument(error, "no characters were asked for; check %s, %s and %s",
                             OPTION("range"), OPTION("chars"), OPTION("text"));
    return true;
}

bool charset_collect(const Job *job, const char *default_range, const IconList *icons,
                     HasCharacter *has, const void *font, GlyphList *glyphs, cfa_error *error)
{
    bool compact = ((const FontSettings *)job->settings)->compact;
    CharacterSelection *set = calloc(1, sizeof *set);
    if (!set)
        return fail_memory(error);
    set->icons = icons;
    set->has = has;
    set->font = font;
    bool ok = add_options(set, job, default_range, error);
    if (ok) {
        add_icons(set, compact);
        ok = list_glyphs(set, compact, glyphs, error);
    }
    free(set);
    return ok;
}
