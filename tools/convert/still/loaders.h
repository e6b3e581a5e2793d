/* A loader a format. Each reads a file that can seek, from its start, and feeds a scaler. */
#ifndef STILL_LOADERS_H
#define STILL_LOADERS_H

#include "tools/convert/picture/scaler.h"

#include <stdio.h>

typedef bool Loader(FILE *file, Scaler *scaler, cfa_error *error);

Loader load_png, load_jpeg, load_bmp, load_svg;
bool load_other(FILE *file, const char *path, Span head, Scaler *scaler, cfa_error *error);

#define fail_damaged_picture(error, kind, why)                                                     \
    fail_data(error, "the " kind " is cut off or damaged (%s); export it again", why)

/* A number from the first directory of a TIFF structure, which EXIF data is too; else 0. */
uint32_t tiff_tag(Span tiff, unsigned tag);

/* Anything unreadable is taken as upright. */
Orientation exif_orientation(Span tiff);

#endif
