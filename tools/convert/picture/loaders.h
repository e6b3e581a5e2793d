/* A loader a format. Each reads a file that can seek, from its start, and feeds a scaler. */
#ifndef PICTURE_LOADERS_H
#define PICTURE_LOADERS_H

#include "tools/convert/picture/scaler.h"

#include <stdio.h>

typedef bool Loader(FILE *file, Scaler *scaler, cfa_error *error);

Loader load_png, load_jpeg, load_bmp, load_svg;

#define fail_damaged_picture(error, kind, why)                                                     \
    fail_data(error, "the " kind " is cut off or damaged (%s); export it again", why)

/* Reads the TIFF structure that EXIF data is. Anything unreadable is taken as upright. */
Orientation exif_orientation(Span tiff);

#endif
