/* One font of a screen, while its glyphs are being drawn into the screen's tables. */
#ifndef SCREEN_TYPESETTER_H
#define SCREEN_TYPESETTER_H

#include "formats/screen/lines.h"
#include "formats/support/utf8.h"
#include "tools/base/json.h"
#include "tools/convert/decode/shaping_plugin.h"
#include "tools/convert/font/glyph_renderer.h"

typedef struct {
    int capitals, ascenders, accents; /* how far each reaches above the baseline */
    int descenders;
    int line_height;
} Metrics;

typedef struct {
    ScreenCharacter row;
    int face; /* which typeface drew it; UNSET for one of our own making */
} Character;

typedef struct {
    Job job;
    FontSettings settings;
    GlyphRenderer renderer;
    const ShapingPlugin *shaping;
    Shaper *shapers[TYPEFACES_MAX]; /* NULL for a typeface that has no tables to shape with */
    ScreenFile *file;
    Metrics metrics;

    Buffer characters; /* the box comes first */
    int32_t
        places[UNICODE_MAX + 1]; /* in those, by code; 0 until it is asked for, and if missing */
    json_t *drawn;               /* glyphs that shaping chose: their rows and advances */

    /* Like a Buffer, it remembers a failure, so that it is checked once. */
    bool failed;
    cfa_error error;
} Typesetter;

/* It starts with Latin-1 and common punctuation. `source` must outlast it. */
Typesetter *typesetter_open(const Job *job, const char *source, const FontSettings *settings,
                            ScreenFile *file, cfa_error *error);
void typesetter_close(Typesetter *setter);

/* Adds it to the font if need be. The result may be a look-alike, or the box. */
Character typesetter_character(Typesetter *setter, uint32_t code);

/* The same, from the typeface that names it. */
void typesetter_add_icon(Typesetter *setter, const Icon *icon);

/* Only the row's glyph and advance are set. */
ScreenCharacter typesetter_glyph(Typesetter *setter, int face, uint32_t index);

/* Whether it keeps its own width whatever stands beside it. */
bool typesetter_is_tabular_digit(const Typesetter *setter, uint32_t code);

static inline Rasteriser *typesetter_face(Typesetter *setter, int face)
{
    return &setter->renderer.workers[0].rasterisers[face];
}

#endif
