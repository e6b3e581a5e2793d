/* The index of the files that cfa has put on a card, needed because a module cannot list them. */
#ifndef FILES_CARD_INDEX_H
#define FILES_CARD_INDEX_H

#include "formats/protocol/card_name.h"
#include "formats/support/digest.h"

typedef enum {
    ENTRY_UNSURE,   /* cfa began to write or delete it, so its contents are unknown */
    ENTRY_VERIFIED, /* was read back, and was then as the entry describes */
} EntryState;

typedef struct {
    char name[CARD_NAME_MAX + 1];
    EntryState state;
    uint32_t size, crc;
    /* Unknown if a release before 1.3 has written the index since the file was last read back. */
    Digest digest;
} IndexEntry;

/* Returns a verified entry that describes `contents`. */
IndexEntry index_entry_of(const char *name, Span contents);

/* Initialise it with {0}. `entries` is an array of IndexEntry in card_name_compare() order. */
typedef struct {
    Buffer entries;
} CardIndex;

size_t card_index_count(const CardIndex *index);
IndexEntry *card_index_at(const CardIndex *index, size_t position);
IndexEntry *card_index_find(const CardIndex *index, const char *name);

/* Adds the entry, or replaces the one of that name. False when memory runs out. */
bool card_index_set(CardIndex *index, const IndexEntry *entry);
void card_index_remove(CardIndex *index, const char *name);
void card_index_free(CardIndex *index);

void card_index_write(const CardIndex *index, Buffer *file);

/*
 * Leaves the index empty on failure. An intact index of a later version fails with
 * CFA_ERROR_UNSUPPORTED.
 */
bool card_index_read(Span file, CardIndex *index, cfa_error *error);

#endif
