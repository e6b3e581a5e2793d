/*
 * Loading and saving the card's index, safely against power cuts. The module cannot rename files,
 * so a new index is written to a spare file first, and then over the old one. At every moment one
 * of the two is intact.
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
    size_t main_size; /* the size of INDEX_NAME on the card; 0 unless it is intact */
    bool spare_exists;
    bool lacked_digests; /* as it was loaded, so adding them makes it larger */
} IndexFile;

/* A missing or damaged index gives an empty one. The caller frees index_file->index. */
bool index_file_load(cfa_module *module, IndexFile *index_file, cfa_error *error);
bool index_file_save(cfa_module *module, IndexFile *index_file, cfa_error *error);

#endif
