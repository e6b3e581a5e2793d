/* Writing C headers from names and text that may hold anything. */
#ifndef TEXT_C_SOURCE_H
#define TEXT_C_SOURCE_H

#include "formats/support/bytes.h"

#define C_PICTURE_BANNER "/* Made by cfa image."

typedef struct {
    char lower[160], upper[160];
} CName;

/* A name with anything but letters and digits turned to '_', that does not start with a digit. */
CName c_name(const char *name);

/* A string literal in plain ASCII. */
void c_write_string(Buffer *out, const char *text);

/* A whole header with the array NAME_rle. */
void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle);

/* Gets the bytes of that array back. */
bool c_read_picture(Span header, Buffer *rle);

#endif
