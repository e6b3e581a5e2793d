/* What the SVG plugin offers. */
#ifndef DECODE_SVG_PLUGIN_H
#define DECODE_SVG_PLUGIN_H

#include "tools/base/options.h"
#include "tools/convert/decode/source.h"

typedef struct Svg Svg;

typedef struct {
    /* Gives the drawing's own size, in pixels. */
    Svg *(*open)(Span file, SourceShape *shape, cfa_error *error);
    /* Draws a window of it into `size` pixels of grey and alpha. */
    bool (*render)(Svg *svg, Window window, Point size, uint8_t *pixels, cfa_error *error);
    /* Gives an element's bounds without its stroke, in the drawing's pixels. False if it has none.
     */
    bool (*measure)(Svg *svg, const char *id, Window *bounds);
    /* Leaves the element out of the drawing. */
    void (*hide)(Svg *svg, const char *id);
    void (*close)(Svg *svg);
} SvgPlugin;

#endif
