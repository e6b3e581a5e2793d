/* Which way up a picture is. Anything unreadable is taken as upright. */
#ifndef DECODE_EXIF_H
#define DECODE_EXIF_H

#include "formats/support/bytes.h"
#include "tools/convert/decode/source.h"

/* From the value of the tag that EXIF and TIFF share. */
Orientation orientation_of_tag(uint32_t value);
Orientation exif_orientation(Span exif);

#endif
