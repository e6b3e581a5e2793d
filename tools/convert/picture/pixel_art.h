/* Getting pixel art back from an export at a whole multiple of its size. */
#ifndef PICTURE_PIXEL_ART_H
#define PICTURE_PIXEL_ART_H

#include "tools/convert/picture/settings.h"

/*
 * Crops the frame, finds the largest squares of one colour that it is made of, and gives `art` a
 * pixel for each, stored in `pixels`. `step` is their side: 0 at first, and then that of a video's
 * earlier frames, which this one can only divide.
 */
bool pixel_art_shrink(const PictureSettings *settings, const Frame *frame, int *step,
                      Buffer *pixels, Frame *art, cfa_error *error);

#endif
