/*
 * Converting high dynamic range (HDR) pixels to ordinary grey. The reference white of ITU-R
 * BT.2408, 203 cd/m2, becomes white, and so do the highlights above it: the panel has too few
 * shades to keep room for them.
 */
#ifndef SHARED_HDR_H
#define SHARED_HDR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The code points of ITU-T H.273, which both FFmpeg and libheif use. */
enum { TRANSFER_PQ = 16, TRANSFER_HLG = 18, PRIMARIES_BT709 = 1 };
enum { HDR_STEPS = 4096 };

typedef struct {
    int transfer;               /* the transfer function that the tables are for; 0 at first */
    float light[HDR_STEPS];     /* from signal to linear light, with reference white at 1 */
    uint8_t encoded[HDR_STEPS]; /* from linear light, 0 to 1, to sRGB */
    bool is_wide;               /* the primaries are BT.2020's */
} HdrMap;

static inline bool transfer_is_hdr(int transfer)
{
    return transfer == TRANSFER_PQ || transfer == TRANSFER_HLG;
}

/* Builds the tables, unless they are for this transfer function already. `map` starts zeroed. */
void hdr_prepare(HdrMap *map, int transfer, int primaries);
/*
 * Converts `count` pixels of RGBA to 8-bit grey and alpha. Each sample has `depth` bits, in a
 * little-endian 16-bit word. `out` may be the same as `rgba`.
 */
void hdr_map_row(const HdrMap *map, const uint8_t *rgba, int depth, size_t count, uint8_t *out);

#endif
