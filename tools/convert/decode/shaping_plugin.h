/* What the shaping plugin offers: HarfBuzz and FriBidi. Distances are in whole pixels. */
#ifndef DECODE_SHAPING_PLUGIN_H
#define DECODE_SHAPING_PLUGIN_H

#include "formats/support/bytes.h"

struct FT_FaceRec_;
typedef struct Shaper Shaper;

typedef struct {
    const uint32_t *codes;
    Shaper *const *shapers; /* for each code; NULL to have it only put in order */
    size_t count;
    bool is_right_to_left; /* the paragraph that it is part of */
} ShapingLine;

typedef struct {
    size_t source;  /* the first of the codes that it stands for */
    uint32_t code;  /* mirrored if need be, when it was not shaped */
    uint32_t index; /* of the glyph, when it was */
    bool advances;  /* a mark does not */
    int kerning;    /* to add to the glyph's own, hinted advance */
    int x, y;       /* from the pen; y counts upwards */
} ShapedGlyph;

typedef struct {
    /* Borrows the face, as it is varied now. The em's size is in pixels. */
    Shaper *(*open)(struct FT_FaceRec_ *face, double em_width, double em_height);
    void (*close)(Shaper *shaper);

    bool (*is_right_to_left)(const uint32_t *codes, size_t count);

    /* Appends a Shaped for each glyph, from left to right. */
    void (*shape)(const ShapingLine *line, Buffer *glyphs);

    /* Between `first` and each of `seconds`. */
    void (*kern)(Shaper *shaper, uint32_t first, const uint32_t *seconds, size_t count,
                 int *kernings);

    /* The font's own glyph for a digit in a table, or 0. */
    uint32_t (*tabular_glyph)(Shaper *shaper, uint32_t digit);
} ShapingPlugin;

#endif
