/*
 * The character map of a compact font. Such a font stores its glyphs under codes that differ from
 * their Unicode characters, and the map says which code shows which character.
 *
 * The map is kept in the .cff itself, so that it cannot get lost, in places that the module
 * ignores: the second half of the name field and, if that is too small, the pixels of absent
 * records after the last glyph.
 */
#ifndef FILES_CFF_MAP_H
#define FILES_CFF_MAP_H

#include "formats/files/cff.h"

typedef struct {
    uint32_t character, code;
} CffMapping;

static inline size_t cff_map_count(const CffFont *font)
{
    return font->map.size / sizeof(CffMapping);
}

/* The mappings are sorted by character. A character whose code equals it is not listed. */
static inline const CffMapping *cff_map_at(const CffFont *font, size_t position)
{
    return (const CffMapping *)font->map.data + position;
}

/* Returns how many records at the file's end hold the map. It needs only the font's header. */
size_t cff_map_records(const CffFont *font);

/*
 * Fills in font->map from the header and `last_records`, the file's last cff_map_records() records.
 * Most fonts have no map, and then it stays empty.
 */
bool cff_map_load(CffFont *font, const uint8_t *last_records, cfa_error *error);

/* Calls cff_read() and then cff_map_load(). */
bool cff_read_with_map(Span file, CffFont *font, cfa_error *error);

/*
 * Sorts font->map and stores it in the name field and in extra records. Call it once, after all the
 * glyphs have been added.
 */
bool cff_map_store(CffFont *font, cfa_error *error);

/* Clears the part of the name field that holds the map, if there is one. */
void cff_map_erase_from_name(CffFont *font);

/*
 * These convert between characters and codes; what the map does not list converts to itself.
 * cff_code_of() returns 0 for an unlisted character whose number is another character's code, or is
 * past the end of a mapped font's range.
 */
uint32_t cff_code_of(const CffFont *font, uint32_t character);
uint32_t cff_character_of(const CffFont *font, uint32_t code);

#endif
