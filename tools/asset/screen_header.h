/* Generating a C header that embeds a .screen file. */
#ifndef ASSET_SCREEN_HEADER_H
#define ASSET_SCREEN_HEADER_H

#include "libcfa/live/screen.h"

#define C_SCREEN_BANNER "/* Made by cfa screen."
#define C_UI_BANNER "/* Made by cfa ui."

/* Appends a whole header, with `file` as the array NAME_screen and a macro for each field. */
bool screen_header_write(Buffer *out, const char *name, Span file, cfa_error *error);

/* Appends a line such as `#define PREFIX_FIELD_SPEED "speed"` for each of the screen's fields. */
void screen_header_name_fields(Buffer *out, const char *prefix, const cfa_screen *screen);

#endif
