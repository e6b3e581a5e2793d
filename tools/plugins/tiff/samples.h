/*
 * Reading a TIFF's strips or tiles sample by sample. libtiff's own RGBA reader supports neither
 * floats nor CMYK of over 8 bits, and silently drops the alpha of several kinds of TIFF.
 */
#ifndef TIFF_SAMPLES_H
#define TIFF_SAMPLES_H

#include "formats/support/error.h"

#include <stdbool.h>
#include <stdint.h>
#include <tiffio.h>

/* Whether samples_read() can read it: grey, RGB, CMYK or a palette, in a known sample format. */
bool samples_are_supported(TIFF *tiff);
/*
 * Fills `pixels` with a grey byte and an alpha byte for each pixel. `lacks_extra_samples_tag` says
 * that libtiff warned of a missing ExtraSamples tag; an extra channel is then alpha.
 */
bool samples_read(TIFF *tiff, bool lacks_extra_samples_tag, uint8_t *pixels, cfa_error *error);

#endif
