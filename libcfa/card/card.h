/* Files on the card, below the index. Only one can be open, and each function closes its own. */
#ifndef CARD_CARD_H
#define CARD_CARD_H

#include "libcfa/card/access.h"

#define CARD_ABSENT INT64_C(-1)

/* Told of the bytes that cross the link. May be NULL. */
typedef struct {
    void (*moved)(void *context, size_t bytes);
    void *context;
} CardMeter;

/* For reading pieces of a file. The caller closes it, whatever happens in between. */
bool card_open(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
               cfa_error *error);
bool card_read_at(cfa_module *module, uint32_t offset, uint8_t *out, size_t size, cfa_error *error);

/* Closes the file, and returns `ok` unless that fails. An earlier error is kept. */
bool card_close(cfa_module *module, bool ok, cfa_error *error);

/* A missing file is no error, but has the size CARD_ABSENT. */
bool card_size(cfa_module *module, const char *name, int64_t *size, cfa_error *error);
bool card_read(cfa_module *module, const char *name, Buffer *contents, cfa_error *error);

/* Reads a file without keeping it. */
bool card_checksum(cfa_module *module, const char *name, const CardMeter *meter, uint32_t *crc,
                   cfa_error *error);

typedef struct {
    int64_t size; /* of the card's file, or CARD_ABSENT */
    size_t
        equal_bytes; /* how far it equals ours; 0 if it is longer, which only a rewrite can mend */
} Comparison;

/* Compares from `from` on, and stops at the first difference. */
bool card_compare(cfa_module *module, const char *name, Span contents, size_t from,
                  const CardMeter *meter, Comparison *comparison, cfa_error *error);

static inline bool is_identical(const Comparison *comparison, Span contents)
{
    return comparison->size == (int64_t)contents.size && comparison->equal_bytes == contents.size;
}

/* Writes all but the first `agreed` bytes and reads them back, again and again until they match. */
bool card_write(cfa_module *module, const char *name, Span contents, size_t equal_bytes,
                const CardMeter *meter, cfa_error *error);

typedef struct {
    size_t from, to;
} ByteRange;

/*
 * Writes one stretch of a file in place, and reads that back. `*is_right` comes out false if it did
 * not land there, or if the link's answers leave room for doubt.
 */
bool card_patch(cfa_module *module, const char *name, Span contents, ByteRange range,
                size_t size_after, const CardMeter *meter, bool *is_right, cfa_error *error);

bool card_delete(cfa_module *module, const char *name, cfa_error *error);

/* Deletes the file if it can, for tidying up. */
void card_discard(cfa_module *module, const char *name);

/* Ends the use of a scratch file: discards it unless the module is gone, and returns `ok`. */
static inline bool card_discard_scratch_file(cfa_module *module, const char *name, bool ok,
                                             const cfa_error *error)
{
    if (ok || module_survived(error) || was_lost(module, error))
        card_discard(module, name);
    return ok;
}

#endif
