/* Drawing one typeface's glyphs at one size. Each thread needs its own. */
#ifndef TYPEFACE_RASTERISER_H
#define TYPEFACE_RASTERISER_H

#include "tools/convert/typeface/glyph.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/typeface/typeface.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    const Typeface *typeface;
    const FontSettings *settings; /* with ink_max set */
    FT_Library library;
    FT_Face face; /* NULL for a .cff */
    FT_Bitmap bytes;
    uint8_t inks[UINT8_MAX + 1]; /* by coverage, */
    unsigned full_coverage;      /* when this much is full, */
    unsigned faintest;           /* and this is the least that shows */
    double pixel_grid; /* the size at which a pixel font's squares are one pixel each; else 0 */
    bool is_on_grid;   /* at the present size */
    bool uses_strike;  /* the font has bitmaps of just that size */
    double scale;      /* from a colour font's bitmaps to that size; else 1 */
    Buffer scaled;
    const char *obstacle; /* why some glyph that the font has could not be drawn, or NULL */

    Buffer translations; /* from Unicode, for a font in another encoding */
    bool has_own_codes;  /* that stand for no characters */
} Rasteriser;

/* Only the main font gets --axis and --instance. Close it even on failure. */
bool rasteriser_open(Rasteriser *rasteriser, const Typeface *typeface, const FontSettings *settings,
                     bool is_main, cfa_error *error);
bool rasteriser_set_size(Rasteriser *rasteriser, double size, cfa_error *error);

/* Leaves glyph->flags at 0 when the typeface lacks the character. */
bool rasteriser_draw(Rasteriser *rasteriser, Glyph *glyph, Buffer *store, cfa_error *error);
/* The same for a glyph that shaping has chosen. */
bool rasteriser_draw_index(Rasteriser *rasteriser, FT_UInt index, Glyph *glyph, Buffer *store,
                           cfa_error *error);
bool rasteriser_has(const Rasteriser *rasteriser, uint32_t character);
void rasteriser_close(Rasteriser *rasteriser);

static inline bool rasteriser_has_colour_bitmaps(const Rasteriser *rasteriser)
{
    return FT_HAS_COLOR(rasteriser->face) && rasteriser->face->num_fixed_sizes > 0;
}

static inline bool rasteriser_can_scale(const Rasteriser *rasteriser)
{
    return rasteriser->face &&
           (FT_IS_SCALABLE(rasteriser->face) || rasteriser_has_colour_bitmaps(rasteriser));
}

double rasteriser_find_pixel_grid(const Rasteriser *rasteriser);

/* For a font that cannot scale: its largest size no taller than `height`, or 0 if in doubt. */
double rasteriser_natural_size(const Rasteriser *rasteriser, int height);

/* The font's own idea of how far it reaches from the baseline, at the present size. */
void rasteriser_metrics(const Rasteriser *rasteriser, int *above, int *below);

bool encoding_choose(Rasteriser *rasteriser, cfa_error *error);

/* The character's glyph, or 0. */
FT_UInt encoding_find(const Rasteriser *rasteriser, uint32_t character);

/* Sets a variable font's axes. */
bool variation_apply(Rasteriser *rasteriser, bool is_main, cfa_error *error);

#endif
