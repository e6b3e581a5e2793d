/*
 * A TIFF's strips or tiles, read sample by sample. libtiff's own RGBA reader has no floats and no
 * deep CMYK, and drops the alpha of several kinds without a word.
 */
#ifndef TIFF_SAMPLES_H
#define TIFF_SAMPLES_H

#include "formats/support/error.h"

#include <stdbool.h>
#include <stdint.h>
#include <tiffio.h>

/* Whether the picture is grey, RGB, CMYK or from a palette, in samples that we know. */
bool samples_are_plain(TIFF *tiff);
/* Fills in the grey and alpha of every pixel. */
bool samples_read(TIFF *tiff, bool lacks_extra_samples_tag, uint8_t *pixels, cfa_error *error);

#endif
