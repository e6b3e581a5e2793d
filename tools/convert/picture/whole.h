/* Collecting a picture at its full size and encoding it as a PNG, for an SVG to embed or the studio
 * to show. */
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

/* Appends the picture to `png`, turned upright and with fast compression. */
bool whole_picture_encode(const WholePicture *whole, const SourceShape *shape, Buffer *png,
                          cfa_error *error);

#endif
