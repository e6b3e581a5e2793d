/* The weights that resample one axis. */
#ifndef PICTURE_FILTER_H
#define PICTURE_FILTER_H

#include "formats/draw/bitmap.h"

/* The source pixels that make up one output pixel. */
typedef struct {
    int first, count;
    const float *weights;
} Taps;

typedef struct {
    Taps taps[PANEL_WIDTH];
    Buffer weights;
} Filter;

typedef enum {
    FILTER_SMOOTH,
    FILTER_NEAREST, /* for enlarging pixel art */
    FILTER_AVERAGE, /* of a whole number of source pixels, so that none reaches a neighbour */
} FilterKind;

/* Spreads `length` source pixels from `start` over `count` outputs. False when memory runs out. */
bool filter_build(Filter *filter, double start, double length, int source_size, int count,
                  FilterKind kind);

#endif
