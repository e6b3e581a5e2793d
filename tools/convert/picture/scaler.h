/*
 * Scaling a source that arrives a row at a time, in any order, and is never held whole. Light is
 * weighted by alpha throughout, so that a colour hidden under transparency cannot bleed out.
 */
#ifndef PICTURE_SCALER_H
#define PICTURE_SCALER_H

#include "tools/convert/picture/filter.h"
#include "tools/convert/picture/placement.h"
#include "tools/convert/picture/whole.h"

/* Both from 0 to 1. */
typedef struct {
    int width, height;
    float light[PANEL_PIXELS], alpha[PANEL_PIXELS];
} Picture;

/* Starts zeroed, but for its settings. It can be used for one picture after another. */
typedef struct {
    const PictureSettings *settings;
    SourceShape shape;
    Placement placement;
    Filter across, down;
    size_t first_column, columns; /* those of the source that matter */
    bool has_alpha;
    Buffer sums;         /* floats: the rows scaled down but not yet across, then the row in hand */
    WholePicture *whole; /* if set, the rows go there unscaled, and the settings do not count */
} Scaler;

/* Prepares for rows of the source as it is stored. */
bool scaler_begin(Scaler *scaler, const SourceShape *shape, bool has_alpha, cfa_error *error);

/* The same in two steps, for a decoder that can deliver another size once it knows the placement.
 */
bool scaler_plan(Scaler *scaler, const SourceShape *shape, cfa_error *error);
bool scaler_set_input(Scaler *scaler, Point size, Window window, bool has_alpha, cfa_error *error);

/* Rows add up: a row may come in parts, each with zero alpha where the others have pixels. */
void scaler_add_row(Scaler *scaler, int y, const uint8_t *pixels, PixelLayout layout);
bool scaler_add_frame(Scaler *scaler, const Frame *frame, cfa_error *error);

void scaler_finish(const Scaler *scaler, Picture *picture);
void scaler_free(Scaler *scaler);

#endif
