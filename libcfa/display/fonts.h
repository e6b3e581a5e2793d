/*
 * Fonts from the card. The module neither wraps nor aligns, so we read the advances of the
 * characters that we need from the font's file.
 */
#ifndef DISPLAY_FONTS_H
#define DISPLAY_FONTS_H

#include "libcfa/module/module.h"

bool font_load(cfa_module *module, int slot, const char *name, bool replaces_rom, cfa_error *error);

/* Appends the codes to print for the text, as UTF-8, and gives notice of any stand-ins. */
bool font_spell(cfa_module *module, int slot, const char *text, Buffer *codes, cfa_error *error);

/* For a code that font_spell() gave; negative if the font lacks it. */
int font_advance(const LoadedFont *font, uint32_t code);

#endif
