/* Closing the gaps between a font's codes, and telling the application how. */
#ifndef FONT_COMPACT_H
#define FONT_COMPACT_H

#include "tools/convert/job.h"
#include "tools/convert/typeface/glyph.h"

/* ASCII keeps its codes, so that plain text needs no translating. */
bool compact_renumber(const GlyphList *glyphs, cfa_error *error);
bool compact_write_maps(const Job *job, const GlyphList *glyphs, cfa_error *error);

#endif
