/*
 * High dynamic range to ordinary grey. The reference white of ITU-R BT.2408, 203 cd/m2, becomes
 * white, and so do the highlights above it: the panel has too few shades to keep room for them.
 */
#ifndef SHARED_HDR_H
#define SHARED_HDR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* As ITU-T H.273 numbers them, and so both FFmpeg and libheif. */
enum { TRANSFER_PQ = 16, TRANSFER_HLG = 18, PRIMARIES_BT709 = 1 };
enum { HDR_STEPS = 4096 };

typedef struct {
    int transfer;               /* that the tables are for; 0 at first */
    float light[HDR_STEPS];     /* for each signal, with reference white at 1 */
    uint8_t encoded[HDR_STEPS]; /* sRGB, for each light from 0 to 1 */
    bool is_wide;               /* BT.2020's primaries */
} HdrMap;

static inline bool transfer_is_hdr(int transfer)
{
    return transfer == TRANSFER_PQ || transfer == TRANSFER_HLG;
}

void hdr_prepare(HdrMap *map, int transfer, int primaries);
/* From little-endian RGBA of `depth` bits in 16, to grey and alpha. The two may be one place. */
void hdr_map_row(const HdrMap *map, const uint8_t *rgba, int depth, size_t count, uint8_t *out);

#endif
