/* Text in a .cff, laid out as cfa print and the module would. */
#ifndef PREVIEW_SPECIMEN_H
#define PREVIEW_SPECIMEN_H

#include "formats/draw/text_layout.h"
#include "formats/files/cff.h"
#include "formats/files/cff_text.h"

enum { SPECIMEN_PAGES_MAX = 6 };

typedef struct {
    int width;      /* of the longest line, before any wrapping */
    int lines;      /* after wrapping at the panel's edge */
    int height;     /* of those lines */
    Buffer missing; /* the characters that the font lacks, once each */
    Buffer notice;  /* what to tell of them */
} TextMeasure;

void specimen_measure(const CffFont *font, const char *text, TextMeasure *measure);
void text_measure_free(TextMeasure *measure);

/* Composes the text first. */
CffEncodedText specimen_encode_text(const CffFont *font, const char *text);

/* Draws the text on as many screens as it needs, up to `most`, and returns how many. */
size_t specimen_draw(const CffFont *font, const char *text, TextAlign align, Bitmap *screens,
                     size_t most);

/* Text that shows off the font's characters. */
void specimen_text(const CffFont *font, Buffer *text);

#endif
