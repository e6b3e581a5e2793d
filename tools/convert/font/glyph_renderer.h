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
} Foundry;

/* Opens the fonts, with one worker. Close it even on failure. */
bool foundry_open_faces(Foundry *foundry, const Job *job, cfa_error *error);

/* The same, and lists the glyphs, with as many workers as they are worth. */
bool foundry_open(Foundry *foundry, const Job *job, cfa_error *error);

/* Draws every glyph, afresh. */
bool foundry_draw(Foundry *foundry, double size, cfa_error *error);
/* Why some glyphs could not be drawn though a font has them, as "FONT: REASON"; or empty. */
Path foundry_obstacle(const Foundry *foundry);

/* Once the size is chosen: of a pixel font off its grid, and of one whose codes are no characters.
 */
void foundry_warn_of_faces(const Foundry *foundry);
void foundry_close(Foundry *foundry);

static inline const Rasteriser *foundry_main(const Foundry *foundry)
{
    return &foundry->workers[0].rasterisers[0];
}

/* The source, when that is a .cff or a sheet; otherwise NULL. */
static inline const CffFont *foundry_original(const Foundry *foundry)
{
    return foundry->typefaces[0].cff.records ? &foundry->typefaces[0].cff : NULL;
}

#endif
