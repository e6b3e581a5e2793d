/* Reading a picture's EXIF orientation. A missing or unreadable one is taken as upright. */
#ifndef DECODE_EXIF_H
#define DECODE_EXIF_H

#include "formats/support/bytes.h"
#include "tools/convert/decode/source.h"

/* Converts the value (1 to 8) of the Orientation tag, which EXIF and TIFF share. */
Orientation orientation_of_tag(uint32_t value);
/* Finds that tag in a block of EXIF data, which may start with the "Exif" signature. */
Orientation exif_orientation(Span exif);

#endif
