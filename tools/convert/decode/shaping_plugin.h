/* The interface of the text shaping plugin (HarfBuzz and FriBidi). Distances are whole pixels. */
#ifndef DECODE_SHAPING_PLUGIN_H
#define DECODE_SHAPING_PLUGIN_H

#include "tools/base/options.h"

struct FT_FaceRec_;
typedef struct Shaper Shaper; /* one font at one size */

/* One line of text to shape, as Unicode code points in logical order. */
typedef struct {
    const uint32_t *codes;
    Shaper *const *shapers; /* one for each code; a NULL one is reordered but not shaped */
    size_t count;
    bool is_right_to_left; /* the direction of the line's paragraph */
} ShapingLine;

typedef struct {
    size_t source;  /* the index in `codes` of the first character of its cluster */
    uint32_t code;  /* if not shaped: the character, mirrored if need be; else 0 */
    uint32_t index; /* if shaped: the glyph's index in its font */
    bool advances;  /* whether it moves the pen; a combining mark does not */
    int kerning;    /* to add to the glyph's own, hinted advance */
    int x, y;       /* offset from the pen; y counts upwards */
} ShapedGlyph;

typedef struct {
    int before_other, after_other; /* for each order of the pair */
} PairKerning;

typedef struct {
    /* Borrows the face, with its current variation axes. The em's size is in pixels. A feature is
     * "zero" or "-liga". */
    Shaper *(*open)(struct FT_FaceRec_ *face, double em_width, double em_height,
                    const StringList *features);
    void (*close)(Shaper *shaper);

    /* Finds the base direction of a paragraph. */
    bool (*is_right_to_left)(const uint32_t *codes, size_t count);

    /* Appends a ShapedGlyph for each glyph, from left to right. Sets glyphs->failed on failure. */
    void (*shape)(const ShapingLine *line, Buffer *glyphs);

    /* Sets kernings[i] to the kerning between `character` and others[i]. */
    void (*kern)(Shaper *shaper, uint32_t character, const uint32_t *others, size_t count,
                 PairKerning *kernings);

    /* Returns the glyph that a character gets on its own, or 0. `is_tabular` adds the feature
     * "tnum". */
    uint32_t (*lone_glyph)(Shaper *shaper, uint32_t character, bool is_tabular);

    /* Appends the tag of each of the font's features, with a space on each side. */
    void (*list_features)(Shaper *shaper, Buffer *tags);
} ShapingPlugin;

#endif
