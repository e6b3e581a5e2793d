/* The ligatures are read from GSUB here, because HarfBuzz applies them but cannot list them. */
#include "tools/convert/typeface/icon_names.h"

#include <ctype.h>
#include <stdlib.h>

#include FT_TRUETYPE_TABLES_H

enum { GLYPHS_MAX = 65536, NAME_BYTES = 128, STEPS_MAX = 2000000 };
enum { LOOKUP_LIGATURE = 4, LOOKUP_EXTENSION = 7 };

typedef struct {
    json_t *names;
    uint32_t characters[GLYPHS_MAX]; /* by glyph */
    Buffer table;
    size_t steps; /* offsets can be made to lead to the same place again and again */
} IconNameCollector;

Path icon_plain_name(const char *name)
{
    Path plain = path_format("%s", name);
    for (char *at = plain.text; *at; at++)
        *at = (char)(*at == '_' || *at == ' ' ? '-' : tolower((unsigned char)*at));
    return plain;
}

static void add_name(const IconNameCollector *survey, const char *name, uint32_t character)
{
    Path plain = icon_plain_name(name);
    const json_t *known = json_object_get(survey->names, plain.text);
    if (character && *name &&
        (!known || !character_is_private((uint32_t)json_integer_value(known))))
        json_object_set_new(survey->names, plain.text, json_integer(character));
}

/* 0 outside the table, and once it has been read too often. */
static size_t number_at(IconNameCollector *survey, size_t offset)
{
    if (offset + 2 > survey->table.size || survey->steps++ > STEPS_MAX)
        return 0;
    return (size_t)survey->table.data[offset] << 8 | survey->table.data[offset + 1];
}

static size_t covered_glyph(IconNameCollector *survey, size_t coverage, size_t position)
{
    if (number_at(survey, coverage) == 1)
        return number_at(survey, coverage + 4 + 2 * position);
    for (size_t i = 0, range = coverage + 4; i < number_at(survey, coverage + 2); i++, range += 6) {
        size_t first = number_at(survey, range), start = number_at(survey, range + 4);
        if (position >= start && first + position - start <= number_at(survey, range + 2))
            return first + position - start;
    }
    return 0;
}

static void add_ligature(IconNameCollector *survey, size_t first_glyph, size_t ligature)
{
    char name[NAME_BYTES] = "";
    size_t count = number_at(survey, ligature + 2);
    for (size_t i = 0; i < count; i++) {
        uint32_t letter =
            survey->characters[i == 0 ? first_glyph : number_at(survey, ligature + 2 + 2 * i)];
        if (letter <= ' ' || letter > '~' || count >= sizeof name)
            return;
        name[i] = (char)letter;
    }
    add_name(survey, name, survey->characters[number_at(survey, ligature)]);
}

static void add_subtable(IconNameCollector *survey, size_t type, size_t subtable)
{
    if (type == LOOKUP_EXTENSION) {
        type = number_at(survey, subtable + 2);
        subtable += number_at(survey, subtable + 4) << 16 | number_at(survey, subtable + 6);
    }
    for (size_t i = 0; type == LOOKUP_LIGATURE && i < number_at(survey, subtable + 4); i++) {
        size_t first_glyph = covered_glyph(survey, subtable + number_at(survey, subtable + 2), i);
        size_t set = subtable + number_at(survey, subtable + 6 + 2 * i);
        for (size_t j = 0; j < number_at(survey, set); j++)
            add_ligature(survey, first_glyph, set + number_at(survey, set + 2 + 2 * j));
    }
}

static void add_ligatures(IconNameCollector *survey, FT_Face face)
{
    const FT_ULong tag = FT_MAKE_TAG('G', 'S', 'U', 'B');
    FT_ULong size = 0;
    if (FT_Load_Sfnt_Table(face, tag, 0, NULL, &size) != 0 || !buffer_extend(&survey->table, size))
        return;
    FT_Load_Sfnt_Table(face, tag, 0, survey->table.data, &size);
    size_t list = number_at(survey, 8);
    for (size_t i = 0; i < number_at(survey, list); i++) {
        size_t lookup = list + number_at(survey, list + 2 + 2 * i);
        for (size_t j = 0; j < number_at(survey, lookup + 4); j++)
            add_subtable(survey, number_at(survey, lookup),
                         lookup + number_at(survey, lookup + 6 + 2 * j));
    }
}

static void add_glyph_names(IconNameCollector *survey, FT_Face face)
{
    FT_UInt index;
    for (FT_ULong code = FT_Get_First_Char(face, &index); index;
         code = FT_Get_Next_Char(face, code, &index)) {
        /* An icon may also answer to a letter or an emoji, which a text font would take from it. */
        uint32_t *character = &survey->characters[index % GLYPHS_MAX];
        if (!*character ||
            (character_is_private((uint32_t)code) && !character_is_private(*character)))
            *character = (uint32_t)code;
    }
    for (FT_UInt glyph = 1;
         FT_HAS_GLYPH_NAMES(face) && glyph < (FT_UInt)MIN_OF(face->num_glyphs, GLYPHS_MAX);
         glyph++) {
        char name[NAME_BYTES];
        if (survey->characters[glyph] && FT_Get_Glyph_Name(face, glyph, name, sizeof name) == 0)
            add_name(survey, name, survey->characters[glyph]);
    }
}

json_t *icon_names(const Rasteriser *rasteriser)
{
    json_t *names = json_object();
    IconNameCollector *survey = calloc(1, sizeof *survey);
    if (survey && rasteriser->face && rasteriser->translations.size == 0) {
        survey->names = names;
        add_glyph_names(survey, rasteriser->face);
        add_ligatures(survey, rasteriser->face);
        buffer_free(&survey->table);
    }
    free(survey);
    return names;
}
