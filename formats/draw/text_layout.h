/* Breaking text into aligned lines. Printing, previews and measuring all share this code. */
#ifndef DRAW_TEXT_LAYOUT_H
#define DRAW_TEXT_LAYOUT_H

#include "formats/support/bytes.h"

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } TextAlign;

extern const char *const text_align_names[]; /* ending with NULL */

/* A character's advance in pixels, or a negative number when the font lacks it. */
typedef int AdvanceOf(const void *font, uint32_t code);

typedef struct {
    AdvanceOf *advance_of;
    const void *font;
    int left, right; /* lines are aligned between these, and wrap at the right */
    TextAlign align;
    const char *rest; /* the text still to lay out; NULL at the end */
} TextLayout;

typedef struct {
    const char *start, *end;
    int x, width;
} TextLine;

/*
 * Gets the next line, or returns false when no text is left. A line ends at a newline, or else at
 * the last space that fits, or else at the last character that fits.
 */
bool text_next_line(TextLayout *layout, TextLine *line);

int text_line_count(TextLayout layout);

#endif
