/* Text on a screen of character cells. Its font has one cell for each character, so that it is laid
 * out as other text is. */
#ifndef CELLS_CELL_TEXT_H
#define CELLS_CELL_TEXT_H

#include "formats/screen/text/fitting.h"
#include "tools/convert/screen/text/field_builder.h"

/* Adds the screen's one font: the model's ROM, and the characters that cfa can draw as special
 * ones. */
void cell_font_add(ScreenBuilder *builder);

/* Sets the field's lines, baseline and parameters. False after listing a mistake. */
bool cell_text_arrange(TextFieldBuilder *text_field);

/* Warns if a known string, which has its translation by now, does not fit or lacks a character. */
void cell_text_check(const TextFieldBuilder *text_field, int line, const char *value);

/* The place for one of the field's strings. */
TextRoom cell_text_room(const TextFieldBuilder *text_field);

#endif
