/* Collecting a picture at its full size: for an SVG to embed, the studio to show, or a sheet to
 * cut. */
#ifndef PICTURE_WHOLE_H
#define PICTURE_WHOLE_H

#include "tools/base/options.h"
#include "tools/convert/decode/source.h"

/* Zero it, and call whole_picture_set_size() before adding the first row. The caller frees
 * `pixels`. */
typedef struct {
    int side_limit; /* if it is not 0, a larger picture keeps only every `step`th row and column */
    int step;
    Point size;
    PixelLayout layout; /* grey or RGB, as the rows are, and always with alpha */
    Buffer pixels;
} WholePicture;

void whole_picture_set_size(WholePicture *whole, Point size);

/* Stores row `y`. As in scaler_add_row(), a transparent pixel does not replace an earlier one. */
void whole_picture_add_row(WholePicture *whole, int y, const uint8_t *pixels, PixelLayout layout);

/* After the last row: turns it upright, and gives it the full range of greys. */
bool whole_picture_finish(WholePicture *whole, const SourceShape *shape, cfa_error *error);
Frame whole_picture_frame(const WholePicture *whole);

/* Finishes the picture, and appends it to `png` with fast compression. */
bool whole_picture_encode(WholePicture *whole, const SourceShape *shape, Buffer *png,
                          cfa_error *error);

#endif
