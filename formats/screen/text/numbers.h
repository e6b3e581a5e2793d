/* Finding the numbers in a text. A part of a number would be misread, so none is ever shown. */
#ifndef TEXT_NUMBERS_H
#define TEXT_NUMBERS_H

#include "formats/support/bytes.h"

typedef struct {
    const uint32_t *codes;
    size_t count;
    bool has_ellipsis;
} TextRun;

/* Returns the number that a cut before this position would split. Its count is 0 if there is none.
 */
TextRun number_split_at(TextRun text, size_t cut);

/*
 * Returns the number in hexadecimal that includes this position, such as fe80::12:9abc, 0x1F or
 * 00-1B-44-11-3A-B7. It may be broken across lines, but is otherwise treated like any number.
 */
TextRun address_around(TextRun text, size_t position);

/* Returns the address, or else the number, that includes this position. */
TextRun number_around(TextRun text, size_t position);

#endif
