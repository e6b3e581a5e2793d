/*
 * A file's checksums, block by block, for patching it. They say which contents they are of, by size
 * and CRC-32, so whoever changes the file without them only makes them useless.
 */
#ifndef FILES_BLOCK_SUMS_H
#define FILES_BLOCK_SUMS_H

#include "formats/support/bytes.h"

typedef struct {
    uint32_t size, crc; /* of the whole file */
    uint32_t block_bytes;
    Span sums; /* borrowed */
} BlockSums;

void block_sums_write(Span contents, Buffer *file);
/* False for a damaged file, and for a later version's: either is simply not used. */
bool block_sums_read(Span file, BlockSums *sums);
/* Whether the block of `contents` that starts at `offset` is already there. */
bool block_sums_match(const BlockSums *sums, Span contents, size_t offset);

#endif
