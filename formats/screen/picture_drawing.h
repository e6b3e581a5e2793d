/* For the kinds of field that show one of several pictures. */
#ifndef SCREEN_PICTURE_DRAWING_H
#define SCREEN_PICTURE_DRAWING_H

#include "formats/screen/field.h"

typedef struct {
    Rows pictures;
} PictureParameters;

static inline Rows field_pictures(const Field *field)
{
    return ((const PictureParameters *)field->parameters)->pictures;
}

/* For a FieldKind. */
bool pictures_are_valid(const ScreenFile *file, const ScreenField *layout);
unsigned pictures_version_needed(const void *parameters);

const ScreenPicture *field_picture_at(const Field *field, int32_t position);

/* Draws the one that field->picture selects. */
void picture_draw(const Field *field, Bitmap *shades);

#endif
