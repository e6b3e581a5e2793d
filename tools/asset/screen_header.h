/* A screen as C source. */
#ifndef ASSET_SCREEN_HEADER_H
#define ASSET_SCREEN_HEADER_H

#include "libcfa/live/screen.h"

#define C_SCREEN_BANNER "/* Made by cfa screen."

/* A whole header with the array NAME_screen, and a macro for each field. */
bool screen_header_write(Buffer *out, const char *name, Span file, cfa_error *error);

/* Defines PREFIX_FIELD_NAME as the name of each field. */
void screen_header_name_fields(Buffer *out, const char *prefix, const cfa_screen *screen);

#endif
