#include "formats/files/block_sums.h"

#include <string.h>

#define MAGIC "CFABLOCK"

enum { VERSION = 2, HEADER_BYTES = 18 + DIGEST_BYTES, BLOCK_BYTES_MIN = 512 };

/* Every patch sends the sums over the link three times, so each keeps only the first 128 bits. */
enum { SUM_BYTES = 16 };

static Digest digest_of_block(Span contents, size_t offset, size_t block_bytes)
{
    return span_digest((Span){contents.data + offset, MIN_OF(block_bytes, contents.size - offset)});
}

void block_sums_write(Span contents, Buffer *file)
{
    /* A small change costs least when a block is about as large as all the sums together. */
    uint32_t block_bytes = BLOCK_BYTES_MIN;
    while (block_bytes < contents.size / block_bytes * SUM_BYTES)
        block_bytes *= 2;

    buffer_add(file, MAGIC, strlen(MAGIC));
    buffer_add_u16(file, VERSION);
    buffer_add_u32(file, (uint32_t)contents.size);
    buffer_add_u32(file, block_bytes);
    Digest digest = span_digest(contents);
    buffer_add(file, digest.bytes, DIGEST_BYTES);
    for (size_t offset = 0; offset < contents.size; offset += block_bytes) {
        digest = digest_of_block(contents, offset, block_bytes);
        buffer_add(file, digest.bytes, SUM_BYTES);
    }
    buffer_append_crc(file);
}

bool block_sums_read(Span file, BlockSums *sums)
{
    if (!span_starts_with(file, MAGIC) || !span_check_and_strip_crc(&file))
        return false;
    const uint8_t *header = span_take(&file, HEADER_BYTES);
    if (!header || get_u16(header + 8) != VERSION)
        return false;
    *sums = (BlockSums){
        .size = get_u32(header + 10), .block_bytes = get_u32(header + 14), .sums = file};
    memcpy(sums->digest.bytes, header + 18, DIGEST_BYTES);
    if (sums->block_bytes == 0 || sums->block_bytes > INT32_MAX)
        return false;
    return file.size ==
           ((uint64_t)sums->size + sums->block_bytes - 1) / sums->block_bytes * SUM_BYTES;
}

bool block_sums_match(const BlockSums *sums, Span contents, size_t offset)
{
    size_t end = MIN_OF(offset + sums->block_bytes, contents.size);
    if (offset >= sums->size || end != MIN_OF(offset + sums->block_bytes, sums->size))
        return false;
    const uint8_t *sum = sums->sums.data + offset / sums->block_bytes * SUM_BYTES;
    Digest digest = digest_of_block(contents, offset, sums->block_bytes);
    return memcmp(sum, digest.bytes, SUM_BYTES) == 0;
}
