/*
 * The format that stores a CRC-32 for each block of a file, so that only changed blocks need be
 * written. It also records the whole file's size and CRC-32, so checksums that are out of date are
 * recognised and ignored.
 */
#ifndef FILES_BLOCK_SUMS_H
#define FILES_BLOCK_SUMS_H

#include "formats/support/bytes.h"

typedef struct {
    uint32_t size, crc; /* of the whole file */
    uint32_t block_bytes;
    Span sums; /* points into the bytes given to block_sums_read() */
} BlockSums;

/* Appends to `file` the checksums of `contents`. */
void block_sums_write(Span contents, Buffer *file);

/* Returns false if the file is damaged or of a later version. The caller then does without it. */
bool block_sums_read(Span file, BlockSums *sums);

/* Whether the block of `contents` at `offset` has the length and CRC-32 that `sums` records. */
bool block_sums_match(const BlockSums *sums, Span contents, size_t offset);

#endif
