/* The pixel stream's run-length code: "0x03, count, value", or any other byte for one pixel. */
#ifndef DRAW_RLE_H
#define DRAW_RLE_H

#include "formats/support/bytes.h"

enum { RLE_MARKER = 0x03, RLE_RUN_MAX = 255, RLE_RUN_BYTES = 3 };

/*
 * Appends the shortest stream for these pixels. No code spans two values, so each stretch of equal
 * pixels is a problem of its own; in one, full runs are the cheapest way through, and what is left
 * takes a run or literals, whichever is shorter.
 */
void rle_encode(const uint8_t *pixels, size_t count, Buffer *stream);

/* The length of what rle_encode() would append. */
size_t rle_size(const uint8_t *pixels, size_t count);

/* Takes exactly `count` pixels off the front of `stream`. */
bool rle_decode(Span *stream, uint8_t *pixels, size_t count, cfa_error *error);

#endif
