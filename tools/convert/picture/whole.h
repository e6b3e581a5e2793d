/* A source picture kept at its full size, for a library that is to draw it. */
#ifndef PICTURE_WHOLE_H
#define PICTURE_WHOLE_H

#include "tools/base/options.h"
#include "tools/convert/decode/source.h"

/* Starts zeroed, and gets its size before the first row. The caller frees `pixels`. */
typedef struct {
    Point size;
    PixelLayout layout; /* grey or RGB, as the rows are, and always with alpha */
    Buffer pixels;
} WholePicture;

/* As in scaler_add_row(), a clear pixel leaves the one that is there. */
void whole_picture_add_row(WholePicture *whole, int y, const uint8_t *pixels, PixelLayout layout);

/* Appends it as a PNG: upright, and quickly compressed. */
bool whole_picture_encode(const WholePicture *whole, const SourceShape *shape, Buffer *png,
                          cfa_error *error);

#endif
