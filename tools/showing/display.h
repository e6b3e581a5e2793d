/* What the tools do with a module's display beyond the public API. */
#ifndef SHOWING_DISPLAY_H
#define SHOWING_DISPLAY_H

#include "formats/draw/bitmap.h"

#include <cfa/cfa.h>

/* A screenshot of any model. A character module's text is drawn in our own font. */
bool display_read(cfa_module *module, Bitmap *screen, cfa_error *error);

/* Fails, with both sizes, if the module cannot show the screen. */
bool display_check_screen(const cfa_module *module, const cfa_screen *screen, cfa_error *error);
/* The same for every screen at once, so that the fault does not wait until somebody turns to it. */
bool display_check_ui(const cfa_module *module, const cfa_ui *ui, cfa_error *error);

#endif
