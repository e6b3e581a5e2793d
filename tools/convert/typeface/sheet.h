/*
 * A font as a PNG to retouch. Editors drop metadata, so everything is in the pixels: a strip of
 * dots at the top holds the header, and a bar under each glyph is its advance.
 */
#ifndef TYPEFACE_SHEET_H
#define TYPEFACE_SHEET_H

#include "formats/files/cff.h"

bool sheet_write(const CffFont *font, Buffer *file, cfa_error *error);
bool sheet_read(Span file, CffFont *font, cfa_error *error);

#endif
