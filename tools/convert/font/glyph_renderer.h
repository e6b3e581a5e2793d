/* Drawing a whole list of glyphs from a font and its fallbacks, on several threads. */
#ifndef FONT_GLYPH_RENDERER_H
#define FONT_GLYPH_RENDERER_H

#include "tools/convert/font/icons.h"
#include "tools/convert/typeface/rasteriser.h"

enum { TYPEFACES_MAX = 16, WORKERS_MAX = 8 };

/* One thread's state. */
typedef struct {
    Rasteriser rasterisers[TYPEFACES_MAX];
    Buffer store; /* the pixels of the glyphs that it drew */
    bool ok;
    cfa_error error;
} Worker;

typedef struct {
    const Job *job;
    FontSettings settings;             /* the job's, with `layout` and `ink_max` resolved */
    Typeface typefaces[TYPEFACES_MAX]; /* the main font, then its fallbacks */
    size_t typeface_count;
    Worker workers[WORKERS_MAX];
    size_t worker_count;
    GlyphList glyphs;
    Buffer joined_pixels; /* of glyphs that joining.h has redrawn */
    IconList icons;
    double size; /* the em, in pixels */
} GlyphRenderer;

/* Opens the job's font and fallbacks, with one worker. Zero it first; close it even on failure. */
bool glyph_renderer_open_faces(GlyphRenderer *renderer, const Job *job, cfa_error *error);

/* A HasCharacter for an open GlyphRenderer: whether any of its fonts lists the character. */
bool glyph_renderer_has(const void *context, uint32_t character);

/* glyph_renderer_open_faces(), but it also fills in `icons` and `glyphs`, and adds workers if there
 * are many glyphs. */
bool glyph_renderer_open(GlyphRenderer *renderer, const Job *job, cfa_error *error);

/* Draws every glyph at `size`, and discards any earlier drawing. */
bool glyph_renderer_draw(GlyphRenderer *renderer, double size, cfa_error *error);
/* Returns why a glyph that a font has could not be drawn, as "FONT: REASON", or an empty text. */
Text glyph_renderer_failure_reason(const GlyphRenderer *renderer);

/*
 * Warns if the main font is a pixel font at a size that blurs it, or has a font-specific encoding.
 * Call it once the size is chosen.
 */
void glyph_renderer_warn_about_font(const GlyphRenderer *renderer);
void glyph_renderer_close(GlyphRenderer *renderer);

static inline const Rasteriser *glyph_renderer_main(const GlyphRenderer *renderer)
{
    return &renderer->workers[0].rasterisers[0];
}

/* Returns the main font if it was read from a .cff or a sheet; otherwise NULL. */
static inline const CffFont *glyph_renderer_source_cff(const GlyphRenderer *renderer)
{
    return renderer->typefaces[0].cff.records ? &renderer->typefaces[0].cff : NULL;
}

#endif
