/*
 * Reading, writing and comparing files on the card, without using or updating the index. Only one
 * file can be open at a time, so every function that opens one closes it again, except card_open().
 */
#ifndef CARD_CARD_H
#define CARD_CARD_H

#include "formats/support/digest.h"
#include "libcfa/card/access.h"

#define CARD_ABSENT INT64_C(-1)

/* A progress callback, called with the size of each chunk transferred. Any `meter` may be NULL. */
typedef struct {
    void (*moved)(void *context, size_t bytes);
    void *context;
} CardProgress;

/* These read parts of a file. Once card_open() succeeds, always call card_close(). */
bool card_open(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
               cfa_error *error);
bool card_read_at(cfa_module *module, uint32_t offset, uint8_t *out, size_t size, cfa_error *error);

/*
 * Closes the file. Pass the result so far as `ok`; returns true if that and the closing both
 * succeeded. An earlier error is kept.
 */
bool card_close(cfa_module *module, bool ok, cfa_error *error);

/* A missing file is no error, but has the size CARD_ABSENT. */
bool card_size(cfa_module *module, const char *name, int64_t *size, cfa_error *error);
bool card_read(cfa_module *module, const char *name, Buffer *contents, cfa_error *error);

/* Reads a file only to compute its CRC-32 and its digest. */
bool card_checksum(cfa_module *module, const char *name, const CardProgress *meter, uint32_t *crc,
                   Digest *digest, cfa_error *error);

typedef struct {
    int64_t size; /* of the card's file, or CARD_ABSENT */
    /* The length of the matching prefix. 0 if the card's file is longer: it must be rewritten. */
    size_t equal_bytes;
} Comparison;

/* Compares the card's file with `contents`, from offset `from` up to the first difference. */
bool card_compare(cfa_module *module, const char *name, Span contents, size_t from,
                  const CardProgress *meter, Comparison *comparison, cfa_error *error);

static inline bool is_identical(const Comparison *comparison, Span contents)
{
    return comparison->size == (int64_t)contents.size && comparison->equal_bytes == contents.size;
}

/*
 * Writes `contents`, except the first `equal_bytes`, which the card already has. Reads the result
 * back, and retries a few times if it differs.
 */
bool card_write(cfa_module *module, const char *name, Span contents, size_t equal_bytes,
                const CardProgress *meter, cfa_error *error);

typedef struct {
    size_t from, to;
} ByteRange;

/*
 * Writes one range of `contents` into the file in place, and reads it back. `*is_right` is set to
 * false if it differs, if the file's size is not then `size_after`, or if stray replies make the
 * check unreliable.
 */
bool card_patch(cfa_module *module, const char *name, Span contents, ByteRange range,
                size_t size_after, const CardProgress *meter, bool *is_right, cfa_error *error);

/* A missing file is no error. */
bool card_delete(cfa_module *module, const char *name, cfa_error *error);

/* Deletes the file if it can, for tidying up. */
void card_discard(cfa_module *module, const char *name);

/* Discards a temporary file, unless the error shows the module to be unreachable. Returns `ok`. */
static inline bool card_discard_scratch_file(cfa_module *module, const char *name, bool ok,
                                             const cfa_error *error)
{
    if (ok || module_is_reachable(error) || was_lost(module, error))
        card_discard(module, name);
    return ok;
}

#endif
