/* Drawing a whole list of glyphs from a font and its fallbacks, on several threads. */
#ifndef FONT_GLYPH_RENDERER_H
#define FONT_GLYPH_RENDERER_H

#include "tools/convert/font/icons.h"
#include "tools/convert/typeface/rasteriser.h"

enum { TYPEFACES_MAX = 16, WORKERS_MAX = 8 };

typedef struct {
    Rasteriser rasterisers[TYPEFACES_MAX];
    Buffer store;
    bool ok;
    cfa_error error;
} Worker;

typedef struct {
    const Job *job;
    FontSettings settings; /* the job's, with what was left to the source filled in */
    Typeface typefaces[TYPEFACES_MAX];
    size_t typeface_count;
    Worker workers[WORKERS_MAX];
    size_t worker_count;
    GlyphList glyphs;
    IconList icons;
    double size;
} GlyphRenderer;

/* Opens the fonts, with one worker. Close it even on failure. */
bool glyph_renderer_open_faces(GlyphRenderer *renderer, const Job *job, cfa_error *error);

/* The same, and lists the glyphs, with as many workers as they are worth. */
bool glyph_renderer_open(GlyphRenderer *renderer, const Job *job, cfa_error *error);

/* Draws every glyph, afresh. */
bool glyph_renderer_draw(GlyphRenderer *renderer, double size, cfa_error *error);
/* Why some glyphs could not be drawn though a font has them, as "FONT: REASON"; or empty. */
Path glyph_renderer_obstacle(const GlyphRenderer *renderer);

/* Once the size is chosen: of a pixel font off its grid, and of one whose codes are no characters.
 */
void glyph_renderer_warn_about_font(const GlyphRenderer *renderer);
void glyph_renderer_close(GlyphRenderer *renderer);

static inline const Rasteriser *glyph_renderer_main(const GlyphRenderer *renderer)
{
    return &renderer->workers[0].rasterisers[0];
}

/* The source, when that is a .cff or a sheet; otherwise NULL. */
static inline const CffFont *glyph_renderer_source_cff(const GlyphRenderer *renderer)
{
    return renderer->typefaces[0].cff.records ? &renderer->typefaces[0].cff : NULL;
}

#endif
