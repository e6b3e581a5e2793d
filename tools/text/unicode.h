/* What the tools ask of utf8proc. */
#ifndef TEXT_UNICODE_H
#define TEXT_UNICODE_H

#include "formats/support/bytes.h"

/* Appends the text in its composed form, NFC. Text that is not UTF-8 is appended as it is. */
void text_compose(const char *text, Buffer *composed);

bool character_is_mark(uint32_t character);
/* Whether it is meant to have no ink: a space, a control or a format character. */
bool character_is_blank(uint32_t character);
bool character_is_letter(uint32_t character);
uint32_t character_to_lower(uint32_t character);
bool text_has_letter(const char *text);

#endif
