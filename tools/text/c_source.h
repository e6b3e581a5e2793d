/* Writing C headers from names and text that may hold anything. */
#ifndef TEXT_C_SOURCE_H
#define TEXT_C_SOURCE_H

#include "formats/support/bytes.h"
#include "tools/base/json.h"
#include "tools/base/string_map.h"

#define C_PICTURE_BANNER "/* Made by cfa image."
#define C_SCREEN_BANNER "/* Made by cfa screen."
#define C_UI_BANNER "/* Made by cfa ui."
#define C_NAME_ADVICE "rename one, so that they differ in their ASCII letters or digits"

typedef struct {
    char lower[160], upper[160];
} CName;

/* A name with anything but letters and digits turned to '_', that does not start with a digit. */
CName c_name(const char *name);

/*
 * Opens the include guard of a header, such as LOGO_RLE_H for "logo" and "RLE". Different names get
 * different guards even if c_name() makes them one, so that including both is a compiler's error.
 */
void c_begin_guard(Buffer *out, const char *name, const char *kind);

/* c_name(), numbered if need be to differ from those in `taken`, to which it is added. */
CName c_unique_name(StringMap *taken, const char *name);

void c_write_array(Buffer *out, const char *name, Span bytes);

/* From a font's map: PREFIX_ICON_NAME, the text to print; its _CODE in the font; and its _BYTES to
 * send. */
void c_write_icons(Buffer *out, const char *prefix, const json_t *icons);

/* A string literal in plain ASCII. */
void c_write_string(Buffer *out, const char *text);

/* A whole header with the array NAME_rle. */
void c_write_picture(Buffer *out, const char *name, int width, int height, Span rle);

/* Gets the bytes of a header's array back. */
void c_read_array(Span header, Buffer *bytes);

#endif
