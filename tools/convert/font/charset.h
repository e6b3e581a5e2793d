/* Which characters a font is to have, and under which codes. */
#ifndef FONT_CHARSET_H
#define FONT_CHARSET_H

#include "formats/draw/characters.h"
#include "tools/convert/font/icons.h"
#include "tools/convert/job.h"
#include "tools/convert/typeface/glyph.h"

/*
 * Appends an undrawn Glyph, in order of code, for each character that the job's FontSettings or
 * `icons` select. If no option selects any, `default_range` is used, in the syntax of --range.
 * `has` says what `font` can draw, which decides between two forms of one character.
 */
bool charset_collect(const Job *job, const char *default_range, const IconList *icons,
                     HasCharacter *has, const void *font, GlyphList *glyphs, cfa_error *error);

/* Each name that --range takes, and NULL after the last. */
const char *charset_name_at(size_t position);

#endif
