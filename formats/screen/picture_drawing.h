/* For the kinds of field that show one of several pictures. */
#ifndef SCREEN_PICTURE_DRAWING_H
#define SCREEN_PICTURE_DRAWING_H

#include "formats/screen/field.h"

const ScreenPicture *field_picture_at(const Field *field, int32_t position);

/* Draws the one that field->picture selects. */
void picture_draw(const Field *field, Bitmap *shades);

#endif
