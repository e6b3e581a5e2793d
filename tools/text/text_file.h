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

/* How a text file is stored. */
typedef struct {
    size_t unit_bytes; /* 1, 2 for UTF-16, or 4 for UTF-32 */
    bool is_big_endian;
    bool is_windows_1252; /* otherwise, units of one byte are UTF-8 */
    size_t mark_bytes;    /* the length of its byte order mark, or 0 */
} TextEncoding;

TextEncoding text_encoding_of(Span file);

/* Appends UTF-8 text in that encoding. Fails on a character that the encoding lacks. */
bool text_encode(const char *text, TextEncoding encoding, Buffer *out, cfa_error *error);

#endif
