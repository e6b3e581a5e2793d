/* Which characters a font is to have, and under which codes. */
#ifndef FONT_CHARSET_H
#define FONT_CHARSET_H

#include "tools/convert/font/icons.h"
#include "tools/convert/job.h"
#include "tools/convert/typeface/glyph.h"

/* Lists them in order of code. When no option names any, `default_range` does. */
bool charset_collect(const Job *job, const char *default_range, const IconList *icons,
                     GlyphList *glyphs, cfa_error *error);

#endif
