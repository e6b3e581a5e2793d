/* Finding the translations of a field's strings. */
#ifndef CONVERT_SCREEN_TEXT_TRANSLATING_H
#define CONVERT_SCREEN_TEXT_TRANSLATING_H

#include "tools/convert/screen/text/field_builder.h"
#include "tools/text/translations.h"

/* Returns the original if it has no translation. It warns of whatever is amiss, on that line. */
const char *text_field_translate(const TextFieldBuilder *text_field, int line,
                                 const char *original);

/* The same without warnings. */
Translation text_field_find_translation(const TextFieldBuilder *text_field, const char *original);

void text_field_put_icons_in(const TextFieldBuilder *text_field, const char *text,
                             ShownText *result);

#endif
