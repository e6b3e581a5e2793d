/* Fitting a value into its room. A phrase was laid out at build time; any other value is laid out
 * here. */
#ifndef TEXT_FITTING_H
#define TEXT_FITTING_H

#include "formats/screen/field.h"
#include "formats/screen/text/font.h"
#include "formats/screen/text/parameters.h"
#include "formats/screen/text/value.h"

/* The place for one value: a text field's box, or a row of a list. */
typedef struct {
    Rect area;
    int lines;
    bool scrolls; /* text that is too long is then kept whole */
} TextRoom;

/* It points into itself, so it must not be copied. */
typedef struct {
    TextFont font;
    LineSpacing spacing;
    const ScreenPhrase *phrase; /* if it is NULL, the text is in `codes` and `lines` */
    CodePoints codes;
    TextLines lines;   /* of a phrase, only the count */
    int visible_lines; /* fewer than there are, if they scroll */
} FittedText;

/* The translation of a value that is no shaped phrase, or else the value. It may be in `room`. */
const char *text_translation_of(const Field *field, const char *value, ShownText *room);

void text_fit(const Field *field, const char *value, TextRoom room, FittedText *text);
GlyphLine fitted_line(const FittedText *text, int position);

/* A line rests at its start before it scrolls, and a number that is cut there would be misread. */
void fitted_mask_split_number(FittedText *text, TextRoom room);

/* Positions in a line of glyphs, as GlyphLine counts them. */
typedef struct {
    size_t first, end;
} GlyphRange;

/*
 * For one line that rests with its pen `start` pixels from the room's left edge: the glyphs to
 * draw, which are all but those of a number that either edge cuts.
 */
GlyphRange fitted_range_without_split_numbers(FittedText *text, TextRoom room, int start);

/* How many rows of the text's ink lie above and below the room. */
int fitted_excess_height(const FittedText *text, TextRoom room);

#endif
