/* The pixel streams that turn one screen into another. */
#ifndef PLAN_DELTA_H
#define PLAN_DELTA_H

#include "formats/files/drawing.h"

#define DELTA_UNLIMITED SIZE_MAX

typedef struct {
    bool rle;
    bool transparency;
    uint32_t shades; /* bit n: an approximation may use shade n */
    size_t overhead; /* what each command costs beyond its own bytes */
} DeltaRules;

typedef struct {
    Buffer commands;
    size_t cost; /* their bytes and overheads */
} Delta;

/* What we know a module to be showing. */
typedef struct {
    Bitmap bitmap;
    int known_rows;         /* the rows below have never been painted, and could hold anything */
    const Bitmap *previous; /* what was wanted a frame ago, if that is known */
} Mirror;

void delta_clear(Delta *delta);

/* What painting these pixels opaquely would cost. */
size_t delta_opaque_cost(const DeltaRules *rules, const uint8_t *pixels, size_t count);

/* Adds one stream to `delta`, and paints it on `shown`. */
void delta_add(Delta *delta, const DeltaRules *rules, Rect area, bool transparent,
               const uint8_t *pixels, Bitmap *shown);

/* Adds cheap streams after which `shown` equals `wanted`. They never cost more than one stream. */
void delta_exact(Delta *delta, const DeltaRules *rules, Bitmap *shown, const Bitmap *wanted);

/* Brings `screen` as near to `wanted` as it can while delta->cost stays within `budget`. */
void delta_within(Delta *delta, const DeltaRules *rules, Mirror *screen, const Bitmap *wanted,
                  size_t budget);

/*
 * The same in one lossy stream, which also repaints `count` pixels from `first`. That saves a
 * command, and the bytes do some good. False, with nothing added, if it cannot be done.
 */
bool delta_within_repainting(Delta *delta, const DeltaRules *rules, Mirror *screen,
                             const Bitmap *wanted, size_t budget, size_t first, size_t count);

#endif
