/* Lossy RLE: the stream of a given length that leaves the least squared error on the screen. */
#ifndef PLAN_RLE_FIT_H
#define PLAN_RLE_FIT_H

#include "formats/draw/bitmap.h"

typedef struct {
    const uint8_t *wanted;
    const uint8_t *shown; /* for a transparent stream, what a skip leaves; NULL for an opaque one */
    size_t count;         /* at most PANEL_PIXELS */
    uint32_t shades;      /* bit n: a flat run may use shade n */
    /* These pixels must not be skipped, nor come out worse than `shown`. None is wanted blank. */
    size_t repaint_from, repaint_to;
    /* What was wanted a frame ago, or NULL. An error in a resting pixel will last, so it counts
     * more. */
    const uint8_t *previous;
} FitProblem;

/*
 * Chooses `pixels` whose RLE takes at most `budget` bytes, which must be enough for `count` equal
 * pixels. False when memory runs out.
 */
bool rle_fit(const FitProblem *problem, size_t budget, uint8_t *pixels);

#endif
