/*
 * Drawing one typeface's glyphs at one size, with FreeType or from a .cff. Open a Rasteriser, set
 * its size, and then draw. Each thread needs its own.
 */
#ifndef TYPEFACE_RASTERISER_H
#define TYPEFACE_RASTERISER_H

#include "tools/convert/decode/shaping_plugin.h"
#include "tools/convert/typeface/glyph.h"
#include "tools/convert/typeface/settings.h"
#include "tools/convert/typeface/typeface.h"

#include <ft2build.h>
#include FT_FREETYPE_H

typedef struct {
    const Typeface *typeface;
    const FontSettings *settings; /* with ink_max set */
    FT_Library library;
    FT_Face face;                /* NULL for a .cff */
    FT_Bitmap converted;         /* scratch: a glyph converted to one byte for each pixel */
    uint8_t inks[UINT8_MAX + 1]; /* the ink value for each coverage */
    unsigned full_coverage;      /* the coverage that `inks` takes as full */
    unsigned least_visible;      /* the least coverage that gives any ink */
    double pixel_grid; /* the size at which a pixel font's squares are one pixel each; else 0 */
    bool is_on_grid;   /* the current size is a multiple of pixel_grid */
    bool uses_strike;  /* the font has bitmaps of just that size */
    double scale;      /* from a colour font's bitmaps to that size; else 1 */
    Buffer scaled;     /* scratch for colour_to_coverage() */
    const char *failure_reason; /* why some glyph that the font has could not be drawn, or NULL */

    const ShapingPlugin *shaping; /* these two are NULL unless features choose its glyphs */
    Shaper *shaper;
    double size;

    Buffer unicode_map;         /* from Unicode to glyph, for a font in another encoding */
    bool is_font_specific;      /* its codes do not stand for known characters */
    bool assumes_code_page_437; /* it is for MS-DOS, and does not say for which country */
} Rasteriser;

/*
 * Borrows `typeface` and `settings`. --axis and --instance apply only if `is_main`, and so not to a
 * fallback. Close it even on failure.
 */
bool rasteriser_open(Rasteriser *rasteriser, const Typeface *typeface, const FontSettings *settings,
                     bool is_main, cfa_error *error);
/* `size` is the em, in pixels. */
bool rasteriser_set_size(Rasteriser *rasteriser, double size, cfa_error *error);

/*
 * Draws glyph->character: fills in its metrics, and appends its pixels to `store`. If the typeface
 * lacks the character, it still succeeds, with glyph->flags at 0.
 */
bool rasteriser_draw(Rasteriser *rasteriser, Glyph *glyph, Buffer *store, cfa_error *error);
/* The same for a glyph that shaping has chosen by its index. */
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

/* Computes `pixel_grid`, for rasteriser_open(). */
double rasteriser_find_pixel_grid(const Rasteriser *rasteriser);

/*
 * Returns a size for a font that cannot scale: its only size, or else its largest that is no taller
 * than `height`, or else 0.
 */
double rasteriser_natural_size(const Rasteriser *rasteriser, int height);

/* Gets the ascent and descent that the font declares, in pixels at the current size. */
void rasteriser_metrics(const Rasteriser *rasteriser, int *above, int *below);

/* Selects a character map, and builds `unicode_map` if need be, for rasteriser_open(). */
bool encoding_choose(Rasteriser *rasteriser, cfa_error *error);

/* Returns the index of a Unicode character's glyph, or 0 if the font lacks it. */
FT_UInt encoding_find(const Rasteriser *rasteriser, uint32_t character);

/* Whether HarfBuzz can shape text in this font. */
bool features_are_possible(const Rasteriser *rasteriser);

/* Sets `shaper` if the settings need one, for rasteriser_open(). The main font must have each
 * feature. */
bool features_open(Rasteriser *rasteriser, bool is_main, cfa_error *error);

/* Returns the glyph that the features put in the place of the character's usual one, or else that.
 */
FT_UInt features_find_glyph(const Rasteriser *rasteriser, uint32_t character, FT_UInt usual);

/* Sets a variable font's axes from the settings, for rasteriser_open(). */
bool variation_apply(Rasteriser *rasteriser, bool is_main, cfa_error *error);

#endif
