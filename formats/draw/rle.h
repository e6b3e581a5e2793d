/* The pixel stream's run-length code: "0x03, count, value", or any other byte for one pixel. */
#ifndef DRAW_RLE_H
#define DRAW_RLE_H

#include "formats/support/bytes.h"

enum { RLE_MARKER = 0x03, RLE_RUN_MAX = 255, RLE_RUN_BYTES = 3 };

/*
 * Appends the shortest stream for these pixels. Each stretch of equal pixels can be encoded
 * independently: as runs of RLE_RUN_MAX, and then the remainder as a run or as literals, whichever
 * is shorter.
 */
void rle_encode(const uint8_t *pixels, size_t count, Buffer *stream);

/* The length of what rle_encode() would append. */
size_t rle_size(const uint8_t *pixels, size_t count);

/* Decodes exactly `count` pixels, and advances `stream` past them. */
bool rle_decode(Span *stream, uint8_t *pixels, size_t count, cfa_error *error);

#endif
