/* Collecting a picture at its full size and encoding it as a PNG, for embedding in an SVG. */
#ifndef PICTURE_WHOLE_H
#define PICTURE_WHOLE_H

#include "tools/base/options.h"
#include "tools/convert/decode/source.h"

/* Zero it, and set `size` before adding the first row. The caller frees `pixels`. */
typedef struct {
    Point size;
    PixelLayout layout; /* grey or RGB, as the rows are, and always with alpha */
    Buffer pixels;
} WholePicture;

/* Stores row `y`. As in scaler_add_row(), a transparent pixel does not replace an earlier one. */
void whole_picture_add_row(WholePicture *whole, int y, const uint8_t *pixels, PixelLayout layout);

/* Appends the picture to `png`, turned upright and with fast compression. */
bool whole_picture_encode(const WholePicture *whole, const SourceShape *shape, Buffer *png,
                          cfa_error *error);

#endif
