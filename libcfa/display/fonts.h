/*
 * Loading fonts from the card, and measuring text in them. The module neither wraps nor aligns
 * text, so each character's advance is read from the font's file when it is first needed.
 */
#ifndef DISPLAY_FONTS_H
#define DISPLAY_FONTS_H

#include "libcfa/module/module.h"

/* Loads the card's file `name` into a slot. `replaces_rom` makes it the font of command 31. */
bool font_load(cfa_module *module, int slot, const char *name, bool replaces_rom, cfa_error *error);

/*
 * Converts text to the font's codes and appends them, as UTF-8. Sends the application a notice if
 * any character had to be replaced.
 */
bool font_encode_text(cfa_module *module, int slot, const char *text, Buffer *codes,
                      cfa_error *error);

/* Returns the advance of a code that font_encode_text() gave; negative if the font lacks it. */
int font_advance(const LoadedFont *font, uint32_t code);

#endif
