/* Replacing lines of a text file, and keeping every other byte, its encoding and its line ends. */
#ifndef TEXT_LINE_EDIT_H
#define TEXT_LINE_EDIT_H

#include "tools/base/array.h"

/* Lines count from 1. */
typedef struct {
    int first, count;
} LineRange;

/* Appends those lines of decoded text, each with an LF. */
void lines_copy(const char *text, LineRange range, Buffer *out);
int lines_count(const char *text);

/* Replacements that are made together, in one pass over the file. Starts zeroed. */
typedef struct {
    ARRAY_OF(LineRange) ranges;
    Buffer texts; /* the new lines for each range, with a NUL after each range's */
} LineEdits;

/*
 * `lines` is UTF-8, with an LF after each line. A range with no lines inserts before `first`. Add
 * the ranges from the top down, with the numbers that their lines have before any edit.
 */
void line_edits_add(LineEdits *edits, LineRange range, const char *lines);
/* On failure the file is as it was. */
bool line_edits_apply(const LineEdits *edits, Buffer *file, cfa_error *error);
void line_edits_free(LineEdits *edits);

/* Makes a single edit. */
bool lines_replace(Buffer *file, LineRange range, const char *lines, cfa_error *error);

#endif
