/* Where two pictures differ, in words and as a picture. */
#ifndef REVIEW_DIFFERENCE_H
#define REVIEW_DIFFERENCE_H

#include "formats/draw/bitmap.h"
#include "tools/asset/png_file.h"
#include "tools/base/text.h"

typedef struct {
    size_t pixels;
    Rect area; /* the smallest that holds them */
} Difference;

/* Where one picture is larger, each of its extra pixels differs. */
Difference difference_between(const Bitmap *old, const Bitmap *new);
/* Such as "1 pixel differs, at 12,34". */
Text difference_describe(const Difference *difference);

/* It must stay where it is. */
typedef struct {
    Raster raster;
    Colour palette[2 * SHADE_COUNT + 1];
    Bitmap indexes;
} DifferencePicture;

/* Draws the new picture faintly, with each changed pixel in red inside a yellow disc. */
void difference_draw(const Bitmap *old, const Bitmap *new, DifferencePicture *picture);

#endif
