/* Text with a {}, where a value goes at run time: a field's template, and such a phrase in a .ui.
 */
#ifndef CONVERT_SCREEN_TEXT_TEMPLATES_H
#define CONVERT_SCREEN_TEXT_TEMPLATES_H

#include "tools/convert/screen/text/field_builder.h"

/* Gives it translated, with its icons in place. False after listing a mistake about `what`. */
bool template_translate(const TextFieldBuilder *text_field, int line, const char *original,
                        const char *what, ShownText *translation);

/* Adds its characters to the field's fonts, and returns the place of the string that libcfa uses.
 */
int32_t template_store(const TextFieldBuilder *text_field, const char *text);

#endif
