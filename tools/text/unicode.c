#include "tools/text/unicode.h"

#include "formats/draw/characters.h"
#include "formats/support/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

static bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text < 0x80)
        text++;
    return !*text;
}

void text_compose(const char *text, Buffer *composed)
{
    char *result = is_ascii(text) ? NULL : (char *)utf8proc_NFC((const utf8proc_uint8_t *)text);
    const char *chosen = result ? result : text;
    buffer_add(composed, chosen, strlen(chosen));
    free(result);
}

bool character_is_mark(uint32_t character)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME;
}

bool character_is_blank(uint32_t character)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    const uint32_t blank_braille = 0x2800;
    return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_CF) ||
           character == blank_braille || character_is_invisible(character);
}

bool character_is_letter(uint32_t character)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

bool text_has_letter(const char *text)
{
    while (*text)
        if (character_is_letter(utf8_next(&text)))
            return true;
    return false;
}

uint32_t character_to_lower(uint32_t character)
{
    return (uint32_t)utf8proc_tolower((utf8proc_int32_t)character);
}
