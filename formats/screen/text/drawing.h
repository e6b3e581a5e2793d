/* Drawing text in a field's font. */
#ifndef TEXT_DRAWING_H
#define TEXT_DRAWING_H

#include "formats/screen/text/fitting.h"

void text_draw(const Field *field, const char *value, TextRoom room, Bitmap *shades);
void text_draw_cells(const Field *field, const char *value, TextRoom room, CellFrame *frame);

/* Where glyphs go: one of the two is NULL. */
typedef struct {
    Bitmap *shades;
    CellFrame *frame;
} GlyphTarget;

/* `x` and `y` are the pen's place on the baseline, within the area. Nothing is drawn outside that.
 */
void text_put_glyph(const Field *field, int32_t position, int x, int y, Rect area,
                    GlyphTarget target);

/* Returns where the pen starts. A line that is wider than the area is moved sideways by `scrolled`.
 */
int text_start_of_line(const Field *field, GlyphLine line, int scrolled, Rect area);

#endif
