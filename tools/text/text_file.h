/* Text files as people save them. */
#ifndef TEXT_TEXT_FILE_H
#define TEXT_TEXT_FILE_H

#include "formats/support/bytes.h"

/*
 * Turns UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, into UTF-8 with LF and no BOM.
 * A .po file may also be in the encoding that its header names. `guessed_line` gets the first line
 * with a byte that was taken for Windows-1252, or 0.
 */
bool text_decode(Span file, Buffer *text, int *guessed_line, cfa_error *error);

#endif
