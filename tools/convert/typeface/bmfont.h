/*
 * AngelCode's BMFont, in its text and XML forms: a list of characters, and pictures that hold them.
 * It is turned into a BDF font with a byte for each pixel, which FreeType reads like any other.
 */
#ifndef TYPEFACE_BMFONT_H
#define TYPEFACE_BMFONT_H

#include "tools/convert/job.h"

bool bmfont_is(Span file);

/* Replaces the contents of `file`. The pictures are beside `path`. */
bool bmfont_to_bdf(const Job *job, const char *path, Buffer *file, cfa_error *error);

#endif
