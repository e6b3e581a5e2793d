/* From a field's value to the text that it shows: rounding, icons and the template. */
#ifndef TEXT_VALUE_H
#define TEXT_VALUE_H

#include "formats/screen/text/lines.h"
#include "formats/screen/text/parameters.h"

#define TEMPLATE_SLOT "{}"

typedef struct {
    char text[SHOWN_TEXT_MAX + 1];
    size_t length;
} ShownText;

/* A template with no slot, such as an empty one, is ignored. */
void shown_text_make(const ScreenFile *file, const TextParameters *parameters,
                     const char *template_text, const char *value, ShownText *shown);

/* If the value is `pattern` with something in place of its {}, puts that into the translation's. */
bool shown_text_from_pattern(const char *pattern, const char *translation, const char *value,
                             ShownText *shown);

#endif
