#include "formats/screen/field.h"

#include "formats/support/utf8.h"

#include <float.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXPONENT_MAX = 300 };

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

void shades_fill(Bitmap *shades, Rect area, int shade)
{
    for (int y = area.y; area.width > 0 && y < area.y + area.height; y++)
        memset(&shades->pixels[bitmap_index(shades, area.x, y)], shade, (size_t)area.width);
}

/* Adds digits to the end of `number`, and returns how many there were. */
static int take_digits(const char **text, double *number)
{
    int count = 0;
    for (; **text >= '0' && **text <= '9'; ++*text, count++)
        *number = *number * 10 + (**text - '0');
    return count;
}

static double take_sign(const char **text)
{
    double sign = **text == '-' ? -1 : 1;
    if (**text == '-' || **text == '+')
        ++*text;
    return sign;
}

bool number_parse(const char *text, double *number)
{
    text = text_skip_blanks(text);
    double sign = take_sign(&text), digits = 0, exponent = 0;
    int whole = take_digits(&text, &digits), decimals = 0;
    if (*text == '.') {
        text++;
        decimals = take_digits(&text, &digits);
    }
    if (*text == 'e' || *text == 'E') {
        text++;
        double direction = take_sign(&text);
        if (take_digits(&text, &exponent) == 0 || exponent > EXPONENT_MAX)
            return false;
        exponent *= direction;
    }
    int shift = (int)exponent - decimals;
    double power = 1;
    for (int i = 0; i < abs(shift); i++)
        power *= 10;
    double size = shift < 0 ? digits / power : digits * power;
    *number = sign * size;
    return whole + decimals > 0 && !*text_skip_blanks(text) && size <= DBL_MAX;
}

bool number_check(const char *text, double *number, cfa_error *error)
{
    if (!number_parse(text, number))
        return fail_argument(error, "\"%.60s\" is not a number; give one such as 42 or -0.5", text);
    return true;
}

int number_scale(double value, double min, double max, int length)
{
    double exact = length * (value - min) / (max - min);
    if (exact >= length)
        return length;
    return exact > 0 ? (int)(2 * exact + 1) / 2 : 0;
}
