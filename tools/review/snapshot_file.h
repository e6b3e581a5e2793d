/* A snapshot's expected picture as a PNG, the same as cfa preview --zoom 1 writes. */
#ifndef REVIEW_SNAPSHOT_FILE_H
#define REVIEW_SNAPSHOT_FILE_H

#include "formats/draw/bitmap.h"

bool snapshot_file_write(const char *path, const Bitmap *picture, int panel, cfa_error *error);

/*
 * Only the pixels count, so a PNG that was optimised since is the same. A colour that the panel
 * does not have gives the nearest ink with its lowest bit set, which equals no drawn pixel.
 */
bool snapshot_file_read(const char *path, int panel, Bitmap *picture, cfa_error *error);

#endif
