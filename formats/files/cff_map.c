#include "formats/files/cff_map.h"

#include "formats/support/utf8.h"

#include <stdlib.h>
#include <string.h>

/* Offsets are within the name field. The tag starts with the NUL that ends the font's name. */
#define TAG "\0MAP"
enum {
    AT_TAG = 55,
    AT_VERSION = 59,
    AT_SIZE = 60,
    AT_BYTES = 64,
    BYTES_IN_NAME = CFF_NAME_BYTES - AT_BYTES
};
enum { VERSION = 1, MAP_BYTES_MAX = 8 * CFF_CODE_MAX };

static bool has_map(const CffFont *font)
{
    return memcmp(font->name + AT_TAG, TAG, AT_VERSION - AT_TAG) == 0;
}

static size_t map_size(const CffFont *font)
{
    return has_map(font) ? get_u32((const uint8_t *)font->name + AT_SIZE) : 0;
}

static size_t map_bytes_per_record(const CffFont *font)
{
    return cff_record_size(font) - CFF_RECORD_HEAD;
}

size_t cff_map_records(const CffFont *font)
{
    size_t size = CLAMP(map_size(font), BYTES_IN_NAME, MAP_BYTES_MAX) - BYTES_IN_NAME;
    size_t records = (size + map_bytes_per_record(font) - 1) / map_bytes_per_record(font);
    return MIN_OF(records, font->end - font->first);
}

/*
 * Returns the offset of a map byte from the start of the first record that holds the map.
 * `position` counts only the bytes that did not fit in the name field.
 */
static size_t offset_in_records(const CffFont *font, size_t position)
{
    return position / map_bytes_per_record(font) * cff_record_size(font) + CFF_RECORD_HEAD +
           position % map_bytes_per_record(font);
}

/* A varint has seven bits a byte, the lowest first. The top bit is set if more bytes follow. */
static void add_varint(Buffer *bytes, uint32_t number)
{
    for (; number >= 0x80; number >>= 7)
        buffer_add_u8(bytes, number | 0x80);
    buffer_add_u8(bytes, number);
}

static bool take_varint(Span *bytes, uint32_t *number)
{
    *number = 0;
    for (int shift = 0; shift < 28; shift += 7) {
        const uint8_t *byte = span_take(bytes, 1);
        if (!byte)
            return false;
        *number |= (*byte & 0x7FU) << shift;
        if (*byte < 0x80)
            return true;
    }
    return false;
}

/*
 * Each mapping starts with a varint: twice the difference from the previous character, plus 1 if a
 * second varint follows with the code. Otherwise the code is the previous code plus 1.
 */
static bool decode(Span bytes, Buffer *map)
{
    CffMapping mapping = {0, 0};
    while (bytes.size > 0) {
        uint32_t step;
        mapping.code++;
        if (!take_varint(&bytes, &step) || (step % 2 && !take_varint(&bytes, &mapping.code)))
            return false;
        mapping.character += step / 2;
        if (mapping.character > UNICODE_MAX || mapping.code > CFF_CODE_MAX)
            return false;
        buffer_add(map, &mapping, sizeof mapping);
    }
    return true;
}

static void encode(const CffFont *font, Buffer *bytes)
{
    CffMapping before = {0, 0};
    for (size_t i = 0; i < cff_map_count(font); i++) {
        CffMapping mapping = *cff_map_at(font, i);
        bool jumps = mapping.code != before.code + 1;
        add_varint(bytes, 2 * (mapping.character - before.character) + (jumps ? 1 : 0));
        if (jumps)
            add_varint(bytes, mapping.code);
        before = mapping;
    }
}

bool cff_map_load(CffFont *font, const uint8_t *last_records, cfa_error *error)
{
    size_t size = map_size(font);
    if (has_map(font) && font->name[AT_VERSION] != VERSION)
        return fail_newer(error, "font's map", (uint8_t)font->name[AT_VERSION]);
    Buffer bytes = {0};
    bool is_whole = size <= BYTES_IN_NAME + cff_map_records(font) * map_bytes_per_record(font);
    buffer_add(&bytes, font->name + AT_BYTES, MIN_OF(size, (size_t)BYTES_IN_NAME));
    for (size_t i = BYTES_IN_NAME; is_whole && i < size; i++)
        buffer_add_u8(&bytes, last_records[offset_in_records(font, i - BYTES_IN_NAME)]);
    if (is_whole)
        is_whole = decode(buffer_span(&bytes), &font->map);
    font->map.failed |= bytes.failed;
    buffer_free(&bytes);
    if (!is_whole)
        return fail_data(error,
                         "the font's map of characters is damaged; make it again with cfa font");
    return buffer_check(&font->map, error);
}

bool cff_read_with_map(Span file, CffFont *font, cfa_error *error)
{
    if (!cff_read(file, font, error))
        return false;
    return cff_map_load(font, file.data + file.size - cff_map_records(font) * cff_record_size(font),
                        error);
}

static int by_character(const void *a, const void *b)
{
    return (int)((const CffMapping *)a)->character - (int)((const CffMapping *)b)->character;
}

static int by_character_and_code(const void *a, const void *b)
{
    int order = by_character(a, b);
    return order ? order : (int)((const CffMapping *)a)->code - (int)((const CffMapping *)b)->code;
}

static bool store_bytes(CffFont *font, Span bytes, cfa_error *error)
{
    memcpy(font->name + AT_TAG, TAG, AT_VERSION - AT_TAG);
    font->name[AT_VERSION] = VERSION;
    put_u32((uint8_t *)font->name + AT_SIZE, (uint32_t)bytes.size);
    memcpy(font->name + AT_BYTES, bytes.data, MIN_OF(bytes.size, (size_t)BYTES_IN_NAME));
    if (bytes.size <= BYTES_IN_NAME)
        return true;

    size_t extra = (bytes.size - BYTES_IN_NAME - 1) / map_bytes_per_record(font) + 1;
    size_t used = cff_file_size(font) - CFF_HEADER_BYTES, added = extra * cff_record_size(font);
    if (font->end + extra > CFF_CODE_MAX + 1)
        return fail_argument(
            error, "a font holds at most %d characters, with its map; ask for fewer", CFF_CODE_MAX);
    uint8_t *records = realloc(font->records, used + added);
    if (!records)
        return fail_memory(error);
    font->records = records;
    font->end += (uint32_t)extra;
    memset(records + used, 0, added);
    for (size_t i = BYTES_IN_NAME; i < bytes.size; i++)
        records[used + offset_in_records(font, i - BYTES_IN_NAME)] = bytes.data[i];
    return true;
}

bool cff_map_store(CffFont *font, cfa_error *error)
{
    if (cff_map_count(font) == 0)
        return buffer_check(&font->map, error);
    Buffer bytes = {0};
    qsort(font->map.data, cff_map_count(font), sizeof(CffMapping), by_character_and_code);
    encode(font, &bytes);
    bool ok = buffer_check(&font->map, error) && buffer_check(&bytes, error);
    if (ok)
        ok = store_bytes(font, buffer_span(&bytes), error);
    buffer_free(&bytes);
    return ok;
}

void cff_map_erase_from_name(CffFont *font)
{
    if (has_map(font))
        memset(font->name + AT_TAG, 0, CFF_NAME_BYTES - AT_TAG);
}

uint32_t cff_character_of(const CffFont *font, uint32_t code)
{
    for (size_t i = 0; i < cff_map_count(font); i++)
        if (cff_map_at(font, i)->code == code)
            return cff_map_at(font, i)->character;
    return code;
}

uint32_t cff_code_of(const CffFont *font, uint32_t character)
{
    if (cff_map_count(font) == 0)
        return character;
    const CffMapping *found = bsearch(&(CffMapping){character, 0}, font->map.data,
                                      cff_map_count(font), sizeof *found, by_character);
    if (found)
        return found->code;
    return character < font->end && cff_character_of(font, character) == character ? character : 0;
}
