/* Reading and writing the module's BMP files: uncompressed, with one byte of ink a pixel. */
#ifndef FILES_BMP_H
#define FILES_BMP_H

#include "formats/draw/bitmap.h"

void bmp_write(const Bitmap *bitmap, Buffer *file);

/* Takes each byte as ink and ignores the palette, as the module is assumed to do. */
bool bmp_read(Span file, Bitmap *bitmap, cfa_error *error);

/*
 * Whether bmp_write() made this file, which is recognised by having the panel's pixel pitch as its
 * resolution. In such a file a higher byte means more ink; in a paint program's it means lighter.
 */
bool bmp_is_asset(Span file);

#endif
