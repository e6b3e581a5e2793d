/*
 * Writing only the blocks of a file that have changed. Each large file's block checksums are kept
 * in a separate small file, so that release 1.0 can still read the index. They are used only if
 * they match the size and digest in the file's verified index entry.
 */
#ifndef CARD_PATCH_H
#define CARD_PATCH_H

#include "formats/files/block_sums.h"
#include "formats/files/card_index.h"
#include "libcfa/card/card.h"

typedef struct {
    Buffer ranges; /* ByteRanges to write; empty if the file must be written whole */
    size_t bytes;  /* their total length */
    size_t old_size;
} Patch;

/* Whether the name has the form of a checksum file's, such as CFA1B2C3.SUM. */
bool patch_is_sums_name(const char *name);

bool patch_may_serve(size_t old_size, size_t new_size);
/* Leaves the patch empty if the file is better written whole. The caller frees patch->ranges. */
void patch_find_ranges(const BlockSums *sums, Span contents, Patch *patch);

/*
 * Finds the ranges in which `contents` differs from the card's file, which `entry` describes. The
 * caller frees patch->ranges.
 */
bool patch_plan(cfa_module *module, const IndexEntry *entry, Span contents, Patch *patch,
                cfa_error *error);

/* Writes the ranges. If one reads back wrong, it empties the patch and writes the whole file. */
bool patch_apply(cfa_module *module, const char *name, Span contents, Patch *patch,
                 const CardProgress *meter, cfa_error *error);

/*
 * These write and delete a file's checksums. Those are optional, so a full or faulty card is no
 * error; losing the module is.
 */
bool patch_save_sums(cfa_module *module, const char *name, Span contents, cfa_error *error);
bool patch_drop_sums(cfa_module *module, const IndexEntry *entry, cfa_error *error);

#endif
