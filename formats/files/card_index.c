#include "formats/files/card_index.h"

#include <string.h>

#define MAGIC "CFAINDEX"

enum { VERSION = 1, HEADER_BYTES = 10, ENTRY_HEAD_BYTES = 10 };

IndexEntry index_entry_of(const char *name, Span contents)
{
    IndexEntry entry = {.state = ENTRY_VERIFIED,
                        .size = (uint32_t)contents.size,
                        .crc = span_crc32(contents),
                        .digest = span_digest(contents)};
    memcpy(entry.name, name, strnlen(name, CARD_NAME_MAX));
    return entry;
}

size_t card_index_count(const CardIndex *index)
{
    return index->entries.size / sizeof(IndexEntry);
}

IndexEntry *card_index_at(const CardIndex *index, size_t position)
{
    return (IndexEntry *)(void *)index->entries.data + position;
}

/* Returns the position of the name's entry, or the position at which to insert it. */
static size_t position_of(const CardIndex *index, const char *name)
{
    size_t low = 0, high = card_index_count(index);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (card_name_compare(card_index_at(index, middle)->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

IndexEntry *card_index_find(const CardIndex *index, const char *name)
{
    size_t position = position_of(index, name);
    if (position == card_index_count(index))
        return NULL;
    IndexEntry *entry = card_index_at(index, position);
    return card_name_compare(entry->name, name) == 0 ? entry : NULL;
}

bool card_index_set(CardIndex *index, const IndexEntry *entry)
{
    IndexEntry *place = card_index_find(index, entry->name);
    if (!place) {
        size_t position = position_of(index, entry->name);
        size_t after = card_index_count(index) - position;
        if (!buffer_extend(&index->entries, sizeof *place))
            return false;
        place = card_index_at(index, position);
        memmove(place + 1, place, after * sizeof *place);
    }
    *place = *entry;
    return true;
}

void card_index_remove(CardIndex *index, const char *name)
{
    IndexEntry *entry = card_index_find(index, name);
    if (!entry)
        return;
    size_t after = card_index_count(index) - position_of(index, name) - 1;
    memmove(entry, entry + 1, after * sizeof *entry);
    buffer_truncate(&index->entries, index->entries.size - sizeof *entry);
}

void card_index_free(CardIndex *index)
{
    buffer_free(&index->entries);
}

/*
 * The digest goes into the name's field, after a NUL. Releases before 1.3 read a name only up to
 * that NUL. So they can use this index, and they drop every digest when they write it again, which
 * they do before they change a file. A digest that is present can therefore be trusted.
 */
static void write_entry(const IndexEntry *entry, Buffer *file)
{
    size_t length = strlen(entry->name);
    bool has_digest = digest_is_known(&entry->digest);
    buffer_add_u8(file, entry->state);
    buffer_add_u32(file, entry->size);
    buffer_add_u32(file, entry->crc);
    buffer_add_u8(file, (unsigned)(has_digest ? length + 1 + DIGEST_BYTES : length));
    buffer_add(file, entry->name, length);
    if (has_digest) {
        buffer_add_u8(file, 0);
        buffer_add(file, entry->digest.bytes, DIGEST_BYTES);
    }
}

void card_index_write(const CardIndex *index, Buffer *file)
{
    buffer_add(file, MAGIC, strlen(MAGIC));
    buffer_add_u16(file, VERSION);
    for (size_t i = 0; i < card_index_count(index); i++)
        write_entry(card_index_at(index, i), file);
    buffer_append_crc(file);
}

static bool read_entry(Span *file, CardIndex *index, cfa_error *error)
{
    const uint8_t *head = span_take(file, ENTRY_HEAD_BYTES);
    const uint8_t *name_bytes = head ? span_take(file, head[9]) : NULL;
    if (!name_bytes || head[0] > ENTRY_VERIFIED)
        return fail_data(error, "the card's index is damaged");
    char name[UINT8_MAX + 1] = "";
    memcpy(name, name_bytes, head[9]);
    if (!card_name_check(name, error))
        return false;

    IndexEntry entry = {.state = head[0], .size = get_u32(head + 1), .crc = get_u32(head + 5)};
    size_t length = strlen(name);
    memcpy(entry.name, name, length);
    if (head[9] >= length + 1 + DIGEST_BYTES)
        memcpy(entry.digest.bytes, name_bytes + length + 1, DIGEST_BYTES);
    return card_index_set(index, &entry) || fail_memory(error);
}

bool card_index_read(Span file, CardIndex *index, cfa_error *error)
{
    bool intact = span_starts_with(file, MAGIC) && span_check_and_strip_crc(&file);
    const uint8_t *header = intact ? span_take(&file, HEADER_BYTES) : NULL;
    if (!header)
        return fail_data(error, "the card's index is damaged");
    if (get_u16(header + 8) != VERSION) {
        (void)fail_newer(error, "card's index", get_u16(header + 8));
        error->status = CFA_ERROR_UNSUPPORTED;
        return false;
    }
    while (file.size > 0) {
        if (!read_entry(&file, index, error)) {
            card_index_free(index);
            return false;
        }
    }
    return true;
}
