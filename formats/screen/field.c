#include "formats/screen/field.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void field_notice(const Field *field, const char *format, ...)
{
    if (!field->notice_handler->notice)
        return;
    char message[512];
    int used = snprintf(message, sizeof message, "%s: ", field_name(field));
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    va_end(arguments);
    field->notice_handler->notice(field->notice_handler->user, message);
}

bool field_is_first_notice(Field *field, unsigned notice)
{
    bool is_first = !(field->notices_given & notice);
    field->notices_given |= (uint8_t)notice;
    return is_first;
}

void shades_fill(Bitmap *shades, Rect area, int shade)
{
    for (int y = area.y; area.width > 0 && y < area.y + area.height; y++)
        memset(&shades->pixels[bitmap_index(shades, area.x, y)], shade, (size_t)area.width);
}

void shades_invert(Bitmap *shades, Rect area)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            shades->pixels[bitmap_index(shades, x, y)] ^= SHADE_MAX;
}
