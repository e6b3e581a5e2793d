/* The ligatures are read from GSUB here, because HarfBuzz applies them but cannot list them. */
#include "tools/convert/typeface/icon_names.h"

#include <ctype.h>
#include <stdlib.h>

#include FT_TRUETYPE_TABLES_H

enum { GLYPHS_MAX = 65536, NAME_BYTES = 128, READS_MAX = 2000000 };
enum { LOOKUP_LIGATURE = 4, LOOKUP_EXTENSION = 7 };

typedef struct {
    json_t *names;
    IconNameChoice choice;
    uint32_t characters[GLYPHS_MAX]; /* indexed by glyph */
    Buffer table;                    /* GSUB */
    size_t read_count; /* limited, since a crafted table can revisit the same offsets */
} IconNameCollector;

Text icon_plain_name(const char *name)
{
    Text plain = text_format("%s", name);
    for (char *at = plain.text; *at; at++)
        *at = (char)(*at == '_' || *at == ' ' ? '-' : tolower((unsigned char)*at));
    return plain;
}

static void add_name(const IconNameCollector *collector, const char *name, uint32_t character)
{
    Text plain = icon_plain_name(name);
    const json_t *known = json_object_get(collector->names, plain.text);
    if (character && *name &&
        (!known || !character_is_private((uint32_t)json_integer_value(known))))
        json_object_set_new(collector->names, plain.text, json_integer(character));
}

/* Returns 0 for an offset outside the table, and after READS_MAX reads. */
static size_t read_u16(IconNameCollector *collector, size_t offset)
{
    if (offset + 2 > collector->table.size || collector->read_count++ > READS_MAX)
        return 0;
    return (size_t)collector->table.data[offset] << 8 | collector->table.data[offset + 1];
}

static size_t covered_glyph(IconNameCollector *collector, size_t coverage, size_t position)
{
    if (read_u16(collector, coverage) == 1)
        return read_u16(collector, coverage + 4 + 2 * position);
    for (size_t i = 0, range = coverage + 4; i < read_u16(collector, coverage + 2);
         i++, range += 6) {
        size_t first = read_u16(collector, range), start = read_u16(collector, range + 4);
        if (position >= start && first + position - start <= read_u16(collector, range + 2))
            return first + position - start;
    }
    return 0;
}

static void add_ligature(IconNameCollector *collector, size_t first_glyph, size_t ligature)
{
    char name[NAME_BYTES] = "";
    size_t count = read_u16(collector, ligature + 2);
    for (size_t i = 0; i < count; i++) {
        uint32_t letter =
            collector->characters[i == 0 ? first_glyph : read_u16(collector, ligature + 2 + 2 * i)];
        if (letter <= ' ' || letter > '~' || count >= sizeof name)
            return;
        name[i] = (char)letter;
    }
    add_name(collector, name, collector->characters[read_u16(collector, ligature)]);
}

static void add_subtable(IconNameCollector *collector, size_t type, size_t subtable)
{
    if (type == LOOKUP_EXTENSION) {
        type = read_u16(collector, subtable + 2);
        subtable += read_u16(collector, subtable + 4) << 16 | read_u16(collector, subtable + 6);
    }
    for (size_t i = 0; type == LOOKUP_LIGATURE && i < read_u16(collector, subtable + 4); i++) {
        size_t first_glyph =
            covered_glyph(collector, subtable + read_u16(collector, subtable + 2), i);
        size_t set = subtable + read_u16(collector, subtable + 6 + 2 * i);
        for (size_t j = 0; j < read_u16(collector, set); j++)
            add_ligature(collector, first_glyph, set + read_u16(collector, set + 2 + 2 * j));
    }
}

static void add_ligatures(IconNameCollector *collector, FT_Face face)
{
    const FT_ULong tag = FT_MAKE_TAG('G', 'S', 'U', 'B');
    FT_ULong size = 0;
    if (FT_Load_Sfnt_Table(face, tag, 0, NULL, &size) != 0 ||
        !buffer_extend(&collector->table, size))
        return;
    FT_Load_Sfnt_Table(face, tag, 0, collector->table.data, &size);
    size_t list = read_u16(collector, 8);
    for (size_t i = 0; i < read_u16(collector, list); i++) {
        size_t lookup = list + read_u16(collector, list + 2 + 2 * i);
        for (size_t j = 0; j < read_u16(collector, lookup + 4); j++)
            add_subtable(collector, read_u16(collector, lookup),
                         lookup + read_u16(collector, lookup + 6 + 2 * j));
    }
}

/* A font editor numbers the glyphs that nobody named: _473, uniF1EB, glyph12, cid34, f1eb. */
static bool is_made_up(const char *name)
{
    static const char *const prefixes[] = {"_", "uni", "u", "glyph", "cid", "gid", ""};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t length = strlen(prefixes[i]);
        if (strncmp(name, prefixes[i], length) != 0)
            continue;
        size_t digits = strspn(name + length, "0123456789abcdefABCDEF");
        bool has_number = strpbrk(name + length, "0123456789") ||
                          (digits >= 4 && isupper((unsigned char)name[length]));
        if (digits >= (length <= 1 && *name != '_' ? 4U : 1U) && !name[length + digits] &&
            has_number)
            return true;
    }
    return false;
}

static void add_glyph_names(IconNameCollector *collector, FT_Face face)
{
    FT_UInt index;
    for (FT_ULong code = FT_Get_First_Char(face, &index); index;
         code = FT_Get_Next_Char(face, code, &index)) {
        /* Prefer a private-use code, since a text font may also have a letter or an emoji. */
        uint32_t *character = &collector->characters[index % GLYPHS_MAX];
        if (!*character ||
            (character_is_private((uint32_t)code) && !character_is_private(*character)))
            *character = (uint32_t)code;
    }
    for (FT_UInt glyph = 1;
         FT_HAS_GLYPH_NAMES(face) && glyph < (FT_UInt)MIN_OF(face->num_glyphs, GLYPHS_MAX);
         glyph++) {
        char name[NAME_BYTES];
        if (collector->characters[glyph] &&
            FT_Get_Glyph_Name(face, glyph, name, sizeof name) == 0 &&
            (collector->choice == ICON_NAMES_ALL || !is_made_up(name)))
            add_name(collector, name, collector->characters[glyph]);
    }
}

json_t *icon_names(const Rasteriser *rasteriser, IconNameChoice choice)
{
    json_t *names = json_object();
    IconNameCollector *collector = calloc(1, sizeof *collector);
    if (collector && rasteriser->face && rasteriser->unicode_map.size == 0) {
        collector->names = names;
        collector->choice = choice;
        add_glyph_names(collector, rasteriser->face);
        add_ligatures(collector, rasteriser->face);
        buffer_free(&collector->table);
    }
    free(collector);
    const Typeface *typeface = rasteriser->typeface;
    for (void *at = json_object_iter(typeface->listed_icons); at;
         at = json_object_iter_next(typeface->listed_icons, at)) {
        /* The font's own name comes first, so that a name keeps the icon that it had without the
         * list. */
        bool is_known =
            character_is_private((uint32_t)json_int_of(names, json_object_iter_key(at)));
        if (!is_known &&
            rasteriser_has(rasteriser, (uint32_t)json_integer_value(json_object_iter_value(at))))
            json_object_set(names, json_object_iter_key(at), json_object_iter_value(at));
    }
    for (size_t i = 0; i < typeface->pictures.count; i++)
        json_object_set_new(names, icon_plain_name(typeface->pictures.items[i].name).text,
                            json_integer(FIRST_PICTURE_CHARACTER + (json_int_t)i));
    return names;
}
