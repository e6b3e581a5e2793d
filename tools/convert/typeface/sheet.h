/*
 * A sheet is a font as a PNG, to retouch in a paint program. Those programs drop metadata, so
 * everything is in the pixels: a strip of dots at the top encodes the header, and the length of the
 * bar under each glyph is its advance.
 */
#ifndef TYPEFACE_SHEET_H
#define TYPEFACE_SHEET_H

#include "formats/files/cff.h"

/* Appends the PNG to `file`. */
bool sheet_write(const CffFont *font, Buffer *file, cfa_error *error);
/* `font` starts zeroed. Free it with cff_free(), even on failure. */
bool sheet_read(Span file, CffFont *font, cfa_error *error);

#endif
