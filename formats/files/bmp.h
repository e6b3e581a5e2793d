/* The module's BMP: eight bits a pixel, uncompressed, each byte a pixel's ink. */
#ifndef FILES_BMP_H
#define FILES_BMP_H

#include "formats/draw/bitmap.h"

void bmp_write(const Bitmap *bitmap, Buffer *file);

/* Reads the bytes as the module is assumed to: the palette plays no part. */
bool bmp_read(Span file, Bitmap *bitmap, cfa_error *error);

/*
 * Whether bmp_write() made this file. Its bytes are then ink, while the same bytes from a paint
 * program are light. Ours give the panel's true pixel pitch as their resolution.
 */
bool bmp_is_asset(Span file);

#endif
