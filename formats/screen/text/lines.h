/* Fitting text into a box: one rule for shaped phrases at build time, and for values at run time.
 */
#ifndef TEXT_LINES_H
#define TEXT_LINES_H

#include "formats/screen/file.h"
#include "formats/screen/text/numbers.h"

enum { SHOWN_TEXT_MAX = LIVE_VALUE_MAX + SCREEN_TEMPLATE_MAX };

typedef struct {
    uint32_t codes[SHOWN_TEXT_MAX];
    size_t count;
} CodePoints;

typedef struct {
    int (*width_of)(const void *context, TextRun run);
    const void *context;
    int width, lines; /* of the box; at most PANEL_HEIGHT lines */
} TextArea;

/* A tab is a space, and so is a newline where there is room for only one line. */
void code_points_from_text(const char *text, int lines, bool keeps_invisible, CodePoints *codes);

/* The area in which text that scrolls is laid out: endless to the right, or if it wraps, downwards.
 */
TextArea text_area_for_scrolling(TextArea area, bool wraps);

typedef struct {
    TextRun runs[PANEL_HEIGHT];
    int count;
    bool is_cut;          /* the last line ends in an ellipsis */
    bool has_lost_number; /* a # stands in for a number */
} TextLines;

/*
 * Lines end at newlines, else at the last space that fits, else anywhere but inside a number. A
 * number that would be cut is replaced in `text` by #, since a part of it is a wrong reading.
 */
void lines_break(CodePoints *text, const TextArea *area, TextLines *lines);

/* For one line that is wider than its area: a number that the right edge would cut becomes ###. */
void lines_mask_split_number(CodePoints *text, const TextArea *area);

/* Where the lines of a text stand in their box. */
typedef struct {
    int baseline; /* of a lone line, from the top */
    int line_height;
    int align; /* 0 to 8, in reading order */
} LineSpacing;

int line_baseline(LineSpacing spacing, int line, int line_count);

/* How far a line reaches from its start on the baseline. It includes the pen's start and end. */
typedef struct {
    int left, right;
    int above, below;
} Extent;

void extent_add_mark(Extent *extent, const ScreenFile *file, const ScreenMark *mark);

#endif
