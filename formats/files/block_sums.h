/*
 * The format that stores a digest for each block of a file, so that only changed blocks need be
 * written. It also records the whole file's digest, so checksums that are out of date are
 * recognised and ignored.
 */
#ifndef FILES_BLOCK_SUMS_H
#define FILES_BLOCK_SUMS_H

#include "formats/support/digest.h"

typedef struct {
    uint32_t size; /* of the whole file */
    Digest digest; /* likewise */
    uint32_t block_bytes;
    Span sums; /* points into the bytes given to block_sums_read() */
} BlockSums;

/* Appends to `file` the checksums of `contents`. */
void block_sums_write(Span contents, Buffer *file);

/*
 * Returns false if the file is damaged or of another version. The caller then does without it.
 * Version 1 had a CRC-32 for each block, which cannot show that a block is unchanged.
 */
bool block_sums_read(Span file, BlockSums *sums);

/* Whether the block of `contents` at `offset` has the length and digest that `sums` records. */
bool block_sums_match(const BlockSums *sums, Span contents, size_t offset);

#endif
