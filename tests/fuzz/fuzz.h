/* What the fuzz targets share. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "formats/support/bytes.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds)
{
    if (!holds)
        abort();
}

/* A fuzzer cannot guess a CRC, so its input is given the right one. */
static inline Buffer sealed(const uint8_t *data, size_t size)
{
    Buffer file = {0};
    buffer_add(&file, data, size);
    buffer_append_crc(&file);
    return file;
}

#endif
