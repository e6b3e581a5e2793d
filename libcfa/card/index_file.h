/*
 * The card's index, kept safe from power cuts. The card cannot rename, so a new index goes to a
 * spare file first, then over the old one; at every moment one of the two is whole.
 */
#ifndef CARD_INDEX_FILE_H
#define CARD_INDEX_FILE_H

#include "formats/files/card_index.h"
#include "libcfa/card/card.h"

#define INDEX_NAME "CFAINDEX.DAT"
#define INDEX_SPARE_NAME "CFAINDEX.NEW"
#define SCREENSHOT_NAME "CFASHOT.BMP"

typedef struct {
    CardIndex index;
    size_t main_size; /* 0 unless the main copy is whole */
    bool spare_exists;
} IndexFile;

/* A missing or damaged index gives an empty one. The caller frees ledger->index. */
bool index_file_load(cfa_module *module, IndexFile *index_file, cfa_error *error);
bool index_file_save(cfa_module *module, IndexFile *index_file, cfa_error *error);

#endif
