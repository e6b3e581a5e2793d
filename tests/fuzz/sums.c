/* Block checksums from a card, held against a file of ours. */
#include "formats/files/block_sums.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = sealed(data, size), own = {0};
    Span contents = {data, size};
    BlockSums sums;
    if (block_sums_read(buffer_span(&file), &sums))
        for (size_t offset = 0; offset < size; offset += sums.block_bytes)
            block_sums_match(&sums, contents, offset);

    block_sums_write(contents, &own);
    require(block_sums_read(buffer_span(&own), &sums));
    for (size_t offset = 0; offset < size; offset += sums.block_bytes)
        require(block_sums_match(&sums, contents, offset));
    buffer_free(&file);
    buffer_free(&own);
    return 0;
}
