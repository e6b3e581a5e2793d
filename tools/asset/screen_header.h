/* Generating a C header that embeds a .screen or a .ui. */
#ifndef ASSET_SCREEN_HEADER_H
#define ASSET_SCREEN_HEADER_H

#include "libcfa/live/screen.h"
#include "tools/asset/asset.h"

/* Appends a whole header, with `file` as the array NAME_screen or NAME_ui, and its names as macros.
 */
bool screen_header_write(Buffer *out, const char *name, Span file, cfa_error *error);

/* Appends a line such as `#define PREFIX_FIELD_SPEED "speed"` for each field, screen and language.
 */
void screen_header_write_names(Buffer *out, const char *prefix, const Asset *asset);

#endif
