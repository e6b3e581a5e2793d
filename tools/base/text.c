#include "tools/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Text text_format(const char *format, ...)
{
    Text result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

bool text_remove_suffix(const char *text, const char *suffix, Text *rest)
{
    size_t length = strlen(text), suffix_length = strlen(suffix);
    if (length < suffix_length || strcmp(text + length - suffix_length, suffix) != 0)
        return false;
    *rest = text_format("%.*s", (int)(length - suffix_length), text);
    return true;
}
