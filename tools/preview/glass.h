/* How ink looks on the glass: its colours, its taller pixels, and the gaps between them. */
#ifndef PREVIEW_GLASS_H
#define PREVIEW_GLASS_H

#include "formats/draw/bitmap.h"
#include "tools/asset/panel.h"

enum { GLASS_LEVELS = 256 };

typedef struct {
    int panel;
    int shades; /* 32 or 16 */
    int zoom;   /* 1 gives a plain pixel for each of the panel's */
} Look;

/* Starts zeroed. */
typedef struct {
    Raster raster;
    Colour palette[GLASS_LEVELS];
    Buffer pixels;
} Glass;

/* Draws `count` screens of one size, one below the other. */
bool glass_render(Glass *glass, const Look *look, const Bitmap *screens, size_t count,
                  cfa_error *error);

/* Appends the screen as coloured half blocks, shrunk to fit `columns`. Returns the lines used. */
int glass_to_terminal(const Look *look, const Bitmap *screen, int columns, Buffer *text);

#endif
