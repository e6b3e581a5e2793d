/* Lossy RLE: the stream of a given length that leaves the least squared error on the screen. */
#ifndef PLAN_RLE_FIT_H
#define PLAN_RLE_FIT_H

#include "formats/draw/bitmap.h"

typedef struct {
    const uint8_t *wanted;
    const uint8_t *shown; /* what skipped pixels keep showing; NULL for an opaque stream */
    size_t count;         /* at most PANEL_PIXELS */
    uint32_t shades;      /* bit n is set if a run may use shade n */
    /*
     * The pixels in this range must not be skipped, nor end up further from `wanted` than `shown`
     * is. None of them may be blank in `wanted`.
     */
    size_t repaint_from, repaint_to;
    /*
     * The previous frame's `wanted`, or NULL. An error in a pixel that has not changed is likely to
     * stay on the screen, so it counts for more.
     */
    const uint8_t *previous;
} FitProblem;

/*
 * Chooses `pixels` whose RLE takes at most `budget` bytes, which must be enough for `count` equal
 * pixels. False when memory runs out.
 */
bool rle_fit(const FitProblem *problem, size_t budget, uint8_t *pixels);

#endif
