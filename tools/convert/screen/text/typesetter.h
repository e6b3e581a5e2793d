/* Building one font of a screen: glyphs are drawn on demand, and added to the screen file. */
#ifndef TEXT_TYPESETTER_H
#define TEXT_TYPESETTER_H

#include "formats/screen/text/lines.h"
#include "formats/support/utf8.h"
#include "tools/base/json.h"
#include "tools/base/string_map.h"
#include "tools/convert/decode/shaping_plugin.h"
#include "tools/convert/font/glyph_renderer.h"

typedef struct {
    int capitals, ascenders, accents; /* how far each reaches above the baseline */
    int descenders;                   /* how far they reach below it */
    int line_height;
} Metrics;

typedef struct {
    ScreenCharacter row; /* its entry in TABLE_CHARACTERS */
    int face; /* which typeface drew it; UNSET for a look-alike or the missing-glyph box */
} Character;

typedef struct {
    Job job;
    FontSettings settings;
    GlyphRenderer renderer;
    const ShapingPlugin *shaping;
    Shaper *shapers[TYPEFACES_MAX]; /* NULL for a typeface that has no tables to shape with */
    ScreenFile *file;
    Metrics metrics;

    ARRAY_OF(Character) characters; /* the first is the missing-glyph box */
    /* Each code point's index in `characters`; 0 if it is missing or not yet added. */
    int32_t index_of[UNICODE_MAX + 1];
    StringMap shaped_glyphs; /* a cache of typesetter_glyph()'s results */

    /* As in a Buffer, a failure is sticky, so the caller checks once, after many calls. */
    bool failed;
    cfa_error error;
} Typesetter;

/*
 * Opens the font `source`, whose glyphs go into `file`. `source` must outlive the typesetter.
 * Returns NULL on failure.
 */
Typesetter *typesetter_open(const Job *job, const char *source, const FontSettings *settings,
                            ScreenFile *file, cfa_error *error);
void typesetter_close(Typesetter *setter);

typedef enum { CHARSET_LATIN, CHARSET_ASCII, CHARSET_DIGITS, CHARSET_NONE } Charset;

void typesetter_add_each(Typesetter *setter, const char *characters);
void typesetter_add_charset(Typesetter *setter, Charset charset);

/*
 * Returns a character, and adds it to the font if it is new. If no typeface has it, the result is a
 * look-alike or the missing-glyph box.
 */
Character typesetter_character(Typesetter *setter, uint32_t code);

/* Adds an icon to the font, from the typeface in which its name was found. */
void typesetter_add_icon(Typesetter *setter, const Icon *icon);

typedef struct {
    const ScreenMark *marks;
    int count;
    int start, end; /* where the pen is before and after them */
} MarkRun;

/* Adds the character `code` to the font, with one glyph that is made of all these. */
void typesetter_add_joined(Typesetter *setter, uint32_t code, MarkRun run);

/* Adds a glyph that shaping chose by index. Only `glyph` and `advance` are set in the result. */
ScreenCharacter typesetter_glyph(Typesetter *setter, int face, uint32_t index);

/* Whether `code` is a digit in a tabular font. Such a digit is neither shaped nor kerned. */
bool typesetter_is_tabular_digit(const Typesetter *setter, uint32_t code);

static inline Rasteriser *typesetter_face(Typesetter *setter, int face)
{
    return &setter->renderer.workers[0].rasterisers[face];
}

#endif
