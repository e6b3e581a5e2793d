/* From a typesetter's glyphs to rows of a screen: shaped phrases, and the font with its kerning. */
#ifndef SCREEN_PHRASES_H
#define SCREEN_PHRASES_H

#include "tools/convert/screen/typesetter.h"

typedef struct {
    Rows lines;
    bool is_cut_short;
    int above, below; /* the ink's reach from the first line's baseline, and from the last's */
    uint32_t missing; /* a character that something else stands in for, or 0 */
} TypesetPhrase;

/* Its characters join the font too, for values that are made of them. */
TypesetPhrase phrase_typeset(Typesetter *setter, const char *text, int width, int lines);

/* Once no more characters will be added. */
ScreenFont font_finish(Typesetter *setter);

#endif
