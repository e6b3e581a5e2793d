/* What the SVG plugin offers. */
#ifndef DECODE_SVG_PLUGIN_H
#define DECODE_SVG_PLUGIN_H

#include "tools/base/options.h"
#include "tools/convert/decode/source.h"

typedef struct Svg Svg;

/* The plugin opens no file and prints nothing by itself. */
typedef struct {
    void *context;
    /* Reads the file at a relative path, or says in `refusal` why not. */
    bool (*read_link)(void *context, const char *path, Buffer *contents, cfa_error *refusal);
    void (*warn)(void *context, const char *message);
    /* Turns a picture of any kind into a PNG, and gives the size that it has in a browser. */
    bool (*make_png)(void *context, Span picture, Buffer *png, Point *size, cfa_error *refusal);
} SvgHost;

typedef struct {
    /* Gives the drawing's own size, in pixels. */
    Svg *(*open)(Span file, const SvgHost *host, SourceShape *shape, cfa_error *error);
    /* Draws a window of it into `size` pixels of grey and alpha. */
    bool (*render)(Svg *svg, Window window, Point size, uint8_t *pixels, cfa_error *error);
    /* Gives an element's bounds without its stroke, in the drawing's pixels. False if it has none.
     */
    bool (*measure)(Svg *svg, const char *id, Window *bounds);
    /* Leaves the element out of the drawing. */
    void (*hide)(Svg *svg, const char *id);
    void (*close)(Svg *svg);
    /* Calls host->read_link for each file that the drawing links to, and draws nothing. */
    void (*list_links)(Span file, const SvgHost *host);
} SvgPlugin;

#endif
