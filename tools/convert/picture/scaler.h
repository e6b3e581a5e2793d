/*
 * Scaling a source picture that arrives a row at a time, in any order, and is never held whole.
 * Call scaler_begin(), scaler_add_row() for each row, and scaler_finish(). Brightness is weighted
 * by alpha throughout, so that a colour hidden under transparency cannot bleed out.
 */
#ifndef PICTURE_SCALER_H
#define PICTURE_SCALER_H

#include "tools/convert/picture/filter.h"
#include "tools/convert/picture/placement.h"
#include "tools/convert/picture/whole.h"

/* A scaled picture. `light` is brightness; both it and `alpha` run from 0 to 1. */
typedef struct {
    int width, height;
    float light[PANEL_PIXELS], alpha[PANEL_PIXELS];
} Picture;

enum { FEW_TONES = 4 };

/* The different pixels of a small picture, until there are more than a few. */
typedef struct {
    uint32_t seen[FEW_TONES + 1];
    int count;
    bool is_wanted;
} ToneCount;

/* Zero it and set `settings` before use. It can be used for one picture after another. */
typedef struct {
    const PictureSettings *settings;
    SourceShape shape;
    Placement placement;
    Filter across, down;
    size_t first_column, columns; /* the source columns that the filter reads */
    bool has_alpha;
    /* Floats: the rows that are scaled only vertically so far, then one scratch row. */
    Buffer sums;
    ToneCount tones;
    KeyColour key;
    Buffer keyed_row;     /* a source row as RGBA, with the key colour transparent */
    bool has_found_key;   /* some pixel of some picture so far was transparent */
    int art_step;         /* the side of pixel art's squares in every frame so far, or 0 */
    bool needs_its_frame; /* it failed as pixel art that is too large; scaler_add_frame() may shrink
                             that */
    WholePicture *whole;  /* if set, rows are stored there unscaled, and only the key colour of
                             `settings` counts */
} Scaler;

/* Plans the placement, and prepares to receive the source's rows at their stored size. */
bool scaler_begin(Scaler *scaler, const SourceShape *shape, bool has_alpha, cfa_error *error);

/*
 * scaler_begin() in two steps, for a decoder that can produce another size, as JPEG and SVG can.
 * scaler_plan() fills in scaler->placement, from which the decoder chooses a size.
 * scaler_set_input() declares that `size`, and the `window` of it that is to be scaled.
 */
bool scaler_plan(Scaler *scaler, const SourceShape *shape, cfa_error *error);
bool scaler_set_input(Scaler *scaler, Point size, Window window, bool has_alpha, cfa_error *error);

/*
 * Adds source row `y`. A row may come in parts, as in an interlaced PNG, if each part has zero
 * alpha where the others have pixels.
 */
void scaler_add_row(Scaler *scaler, int y, const uint8_t *pixels, PixelLayout layout);
/* Calls scaler_begin(), and adds every row of the frame. */
bool scaler_add_frame(Scaler *scaler, const Frame *frame, cfa_error *error);

/* Whether the picture is small and has few tones, as pixel art does, but is scaled by a fraction.
 */
bool scaler_blurs_pixel_art(const Scaler *scaler);

/* Produces the scaled, oriented and padded picture from the rows that were added. */
void scaler_finish(const Scaler *scaler, Picture *picture);
void scaler_free(Scaler *scaler);

#endif
