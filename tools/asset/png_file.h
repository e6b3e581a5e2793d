/* Writing PNG files, still and animated. */
#ifndef ASSET_PNG_FILE_H
#define ASSET_PNG_FILE_H

#include "formats/support/bytes.h"

#include <stdio.h>

#define PNG_MAGIC "\x89PNG\r\n\x1A\n"

typedef struct {
    uint8_t red, green, blue;
} Colour;

/* An image with one byte a pixel: a grey level, or an index if `palette` is not NULL. */
typedef struct {
    int width, height;
    const uint8_t *pixels;
    const Colour *palette;
    int colour_count;
} Raster;

bool png_encode(const Raster *raster, Buffer *file, cfa_error *error);
/* The same with less compression, for a picture that is shown and not kept. */
bool png_encode_quickly(const Raster *raster, Buffer *file, cfa_error *error);
bool png_save(const char *path, const Raster *raster, cfa_error *error);

/*
 * The state of writing an animated PNG. Set `file` and `frame_count`, zero the rest, and call
 * animation_add() that many times. Every frame must have the first one's size and palette.
 */
typedef struct {
    FILE *file;
    uint32_t frame_count, frames_written, sequence;
} Animation;

bool animation_add(Animation *animation, const Raster *frame, uint32_t duration_ms,
                   cfa_error *error);

#endif
