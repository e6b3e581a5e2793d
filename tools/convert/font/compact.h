/* --compact: renumbering a font's glyphs without gaps, and the maps from Unicode to the codes. */
#ifndef FONT_COMPACT_H
#define FONT_COMPACT_H

#include "tools/convert/font/glyph_renderer.h"

/* Gives the glyphs consecutive codes. ASCII keeps its own, so that plain text needs no map. */
bool compact_renumber(const GlyphList *glyphs, const IconList *icons, cfa_error *error);

/* Moves each icon that was given as NAME=CODE to that code, in any font. A clash is an error. */
bool compact_fix_codes(const GlyphList *glyphs, const IconList *icons, cfa_error *error);

/* If the source is a compact .cff, restores each copied glyph's character from its map. */
void compact_inherit(const GlyphRenderer *renderer);

/* Puts the map into the finished font, if any glyph's code is not the one asked for. */
bool compact_embed_map(const GlyphList *glyphs, CffFont *font, cfa_error *error);

/*
 * Writes NAME.map.json and NAME.map.h, which list the characters' codes and the icons' names for an
 * application that prints without libcfa.
 */
bool compact_write_maps(const GlyphRenderer *renderer, cfa_error *error);

/* Tells job->guard of the files that compact_write_maps() writes. */
bool compact_declare_maps(const Job *job, cfa_error *error);

#endif
