/*
 * Writing only the blocks of a file that have changed. Each large file's checksums are in a small
 * file beside it, so the index stays as release 1.0 reads it. They are used only if they are of the
 * very contents that the index vouches for.
 */
#ifndef CARD_PATCH_H
#define CARD_PATCH_H

#include "formats/files/card_index.h"
#include "libcfa/card/card.h"

typedef struct {
    Buffer ranges; /* none if the file must be written whole */
    size_t bytes;  /* in them all */
    size_t old_size;
} Patch;

bool patch_is_sums_name(const char *name);

/* From what `entry` says that the card has, to `contents`. The caller frees patch->stretches. */
bool patch_plan(cfa_module *module, const IndexEntry *entry, Span contents, Patch *patch,
                cfa_error *error);
/* Writes the file whole if the patch does not take, and then empties the patch. */
bool patch_apply(cfa_module *module, const char *name, Span contents, Patch *patch,
                 const CardMeter *meter, cfa_error *error);

/* These fail only if the module is lost: a card may do without checksums. */
bool patch_save_sums(cfa_module *module, const char *name, Span contents, cfa_error *error);
bool patch_drop_sums(cfa_module *module, const IndexEntry *entry, cfa_error *error);

#endif
