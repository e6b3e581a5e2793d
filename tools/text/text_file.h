/* Text files as people save them. */
#ifndef TEXT_TEXT_FILE_H
#define TEXT_TEXT_FILE_H

#include "formats/support/bytes.h"

/* Turns UTF-8, UTF-16 or Windows-1252, with any line ends, into UTF-8 with LF and no BOM. */
bool text_decode(Span file, Buffer *text, cfa_error *error);
bool text_file_read(const char *path, Buffer *text, cfa_error *error);

#endif
