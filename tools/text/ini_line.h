/* Writing one line of a manifest or a layout, with whatever quotes make it read back as it was
 * meant. */
#ifndef TEXT_INI_LINE_H
#define TEXT_INI_LINE_H

#include "formats/support/bytes.h"

/* Each appends the line and an LF. They refuse text that one line cannot hold. */

/* `before` ends with the separator and any blanks, and `after` is the line's comment or "". */
bool ini_line_entry(const char *before, const char *value, const char *after, Buffer *line,
                    cfa_error *error);
bool ini_line_heading(const char *kind, const char *name, const char *after, Buffer *line,
                      cfa_error *error);

#endif
