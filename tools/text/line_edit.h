/* Replacing lines of a text file, and keeping every other byte, its encoding and its line ends. */
#ifndef TEXT_LINE_EDIT_H
#define TEXT_LINE_EDIT_H

#include "formats/support/bytes.h"

/* Lines count from 1. */
typedef struct {
    int first, count;
} LineRange;

/* Appends those lines of decoded text, each with an LF. */
void lines_copy(const char *text, LineRange range, Buffer *out);
int lines_count(const char *text);

/*
 * `lines` is UTF-8, with an LF after each line. A range with no lines inserts before `first`. On
 * failure the file is as it was.
 */
bool lines_replace(Buffer *file, LineRange range, const char *lines, cfa_error *error);

#endif
