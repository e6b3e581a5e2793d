/*
 * Planning a delta: the pixel streams that turn one picture on the screen into another. An opaque
 * stream paints every pixel of its rectangle; a transparent one skips those that it gives as zero.
 * Costs are in bytes on the link.
 */
#ifndef PLAN_DELTA_H
#define PLAN_DELTA_H

#include "formats/files/drawing.h"

#define DELTA_UNLIMITED SIZE_MAX

/* Which features a plan may use, and what a command costs. */
typedef struct {
    bool rle;
    bool transparency;
    uint32_t shades; /* bit n is set if a lossy stream may use shade n */
    size_t overhead; /* what each command costs beyond its own bytes */
} DeltaRules;

typedef struct {
    Buffer commands; /* commands.failed is set if planning runs out of memory */
    size_t cost;     /* the commands' bytes, plus DeltaRules.overhead for each */
} Delta;

/* The host's copy of what a module is showing. */
typedef struct {
    Bitmap bitmap;
    int known_rows;         /* the rows below have never been painted, and could hold anything */
    const Bitmap *previous; /* the previous frame's `wanted` picture, or NULL */
} ShadowScreen;

void delta_clear(Delta *delta);

/* What painting these pixels opaquely would cost. */
size_t delta_opaque_cost(const DeltaRules *rules, const uint8_t *pixels, size_t count);

/* Adds one stream to `delta`, and paints it on `shown`. */
void delta_add(Delta *delta, const DeltaRules *rules, Rect area, bool transparent,
               const uint8_t *pixels, Bitmap *shown);

/*
 * Adds cheap streams that turn `shown` into `wanted` exactly, and paints them on `shown`. Together
 * they never cost more than a single stream would.
 */
void delta_exact(Delta *delta, const DeltaRules *rules, Bitmap *shown, const Bitmap *wanted);

/* Brings `screen` as near to `wanted` as it can while delta->cost stays within `budget`. */
void delta_within_budget(Delta *delta, const DeltaRules *rules, ShadowScreen *screen,
                         const Bitmap *wanted, size_t budget);

/*
 * Like delta_within_budget(), but adds one lossy stream that also repaints `count` pixels from
 * index `first`. That saves a separate command for the repaint, whose bytes then also improve the
 * picture. Returns false, with nothing added, if it cannot be done.
 */
bool delta_within_repainting(Delta *delta, const DeltaRules *rules, ShadowScreen *screen,
                             const Bitmap *wanted, size_t budget, size_t first, size_t count);

#endif
