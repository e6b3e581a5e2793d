/*
 * The characters behind a compact font's codes, kept in the .cff itself so that they cannot get
 * lost. They lie where the module does not look: in the second half of the name, and if that is
 * too small, in the pixels of absent records after the last glyph.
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

/* In order of character. Codes that are their own characters are not listed. */
static inline const CffMapping *cff_map_at(const CffFont *font, size_t position)
{
    return (const CffMapping *)font->map.data + position;
}

/* How many records at the file's end hold the map. The header alone tells. */
size_t cff_map_records(const CffFont *font);

/* Fills in font->map from the header, and those records. Most fonts have no map. */
bool cff_map_load(CffFont *font, const uint8_t *last_records, cfa_error *error);

/* cff_read(), and then that. */
bool cff_read_with_map(Span file, CffFont *font, cfa_error *error);

/* Writes font->map, in any order, into a finished font that has none in it yet. */
bool cff_map_store(CffFont *font, cfa_error *error);
void cff_map_erase_from_name(CffFont *font);

/* 0 if the code that is the character's own stands for another. */
uint32_t cff_code_of(const CffFont *font, uint32_t character);
uint32_t cff_character_of(const CffFont *font, uint32_t code);

#endif
