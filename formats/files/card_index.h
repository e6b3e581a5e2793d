/* The index that cfa keeps on a card, which cannot list its own files. */
#ifndef FILES_CARD_INDEX_H
#define FILES_CARD_INDEX_H

#include "formats/protocol/card_name.h"

typedef enum {
    ENTRY_UNSURE,   /* ours, but being written or deleted: its contents could be anything */
    ENTRY_VERIFIED, /* was read back with this size and CRC-32 */
} EntryState;

typedef struct {
    char name[CARD_NAME_MAX + 1];
    EntryState state;
    uint32_t size, crc;
} IndexEntry;

/* Starts zeroed. The entries are in card_name_compare() order. */
typedef struct {
    Buffer entries;
} CardIndex;

size_t card_index_count(const CardIndex *index);
IndexEntry *card_index_at(const CardIndex *index, size_t position);
IndexEntry *card_index_find(const CardIndex *index, const char *name);

/* Adds the entry, or replaces the one of that name. False when memory runs out. */
bool card_index_set(CardIndex *index, const char *name, EntryState state, uint32_t size,
                    uint32_t crc);
void card_index_remove(CardIndex *index, const char *name);
void card_index_free(CardIndex *index);

void card_index_write(const CardIndex *index, Buffer *file);

/* Leaves the index empty on failure. An intact index of a later version is CFA_ERROR_UNSUPPORTED.
 */
bool card_index_read(Span file, CardIndex *index, cfa_error *error);

#endif
