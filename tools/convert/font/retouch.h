/* --retouch: replacing some of a finished font's glyphs with those of a sheet. */
#ifndef FONT_RETOUCH_H
#define FONT_RETOUCH_H

#include "formats/files/cff.h"
#include "tools/convert/job.h"

/* `font` has its map. A glyph that cannot be used gets a warning, or with --strict is an error. */
bool retouch_apply(const Job *job, const char *sheet_path, int ink_max, CffFont *font,
                   cfa_error *error);

/* The font's code for the glyph at `code` in the sheet, or 0 if the font cannot take that glyph. */
uint32_t retouch_find_code(const CffFont *sheet, uint32_t code, const CffFont *font);

#endif
