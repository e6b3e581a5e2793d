/* Closing the gaps between a font's codes, and keeping track of what they stand for. */
#ifndef FONT_COMPACT_H
#define FONT_COMPACT_H

#include "tools/convert/font/glyph_renderer.h"

/* ASCII keeps its codes, so that plain text needs no translating. */
bool compact_renumber(const GlyphList *glyphs, cfa_error *error);

/* Gives the glyphs that were copied from a compact font the characters that they had there. */
void compact_inherit(const GlyphRenderer *renderer);

/* Puts the map into the finished font, if any glyph's code is not the one asked for. */
bool compact_embed_map(const GlyphList *glyphs, CffFont *font, cfa_error *error);

/* NAME.map.json and NAME.map.h, for an application that prints without libcfa. They name the icons
 * too. */
bool compact_write_maps(const GlyphRenderer *renderer, cfa_error *error);

/* Tells job->guard of the files that compact_write_maps() writes. */
bool compact_declare_maps(const Job *job, cfa_error *error);

#endif
