/* Writing C headers from names and text that may hold anything. */
#ifndef TEXT_C_SOURCE_H
#define TEXT_C_SOURCE_H

#include "formats/support/bytes.h"
#include "tools/base/json.h"

#define C_PICTURE_BANNER "/* Made by cfa image."

typedef struct {
    char lower[160], upper[160];
} CName;

/* A name with anything but letters and digits turned to '_', that does not start with a digit. */
CName c_name(const char *name);

/* The same, numbered if need be to differ from those in `taken`, to which it is added. */
CName c_unique_name(json_t *taken, const char *name);

void c_write_array(Buffer *out, const char *name, Span bytes);

/* From a font's map: PREFIX_ICON_NAME, the text to print, and PREFIX_ICON_NAME_CODE, the font's own
 * code. */
void c_write_icons(Buffer *out, const char *prefix, const json_t *icons);

/* A string literal in plain ASCII. */
void c_write_string(Buffer *out, const char *text);

/* A whole header with the array NAME_rle. */
void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle);

/* Gets the bytes of a header's array back. */
void c_read_array(Span header, Buffer *bytes);

#endif
