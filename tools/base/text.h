/* Short text that is passed by value, such as a name or a part of a message. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "formats/support/bytes.h"

enum { TEXT_BYTES = 2048 };

typedef struct {
    char text[TEXT_BYTES];
} Text;

/* What does not fit is cut off. */
Text text_format(const char *format, ...) PRINTF_LIKE(1);

/* Whether the text ends in exactly `suffix`. If so, `rest` gets what comes before it. */
bool text_remove_suffix(const char *text, const char *suffix, Text *rest);

#endif
