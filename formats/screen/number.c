#include "formats/screen/number.h"

#include "formats/support/utf8.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define MINUS_SIGN "\xE2\x88\x92"

enum { EXPONENT_MAX = 300, GROUP_DIGITS = 3, UNIT_BYTES_MAX = 12, ROUNDED_DIGITS_MAX = 64 };

/* A number's text, taken apart. */
typedef struct {
    const char *sign, *digits, *digits_end, *unit; /* in the order that they are written */
    bool is_negative;
    char decimal_mark, group_mark; /* each is 0 if there is none */
    int digit_count;
    int whole_digits; /* how many come before the decimal mark, once the exponent is applied */
} NumberText;

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* Returns where the groups of three digits end, as in 1,234,567; or `text`, if there are none. */
static const char *skip_groups(const char *text, char mark)
{
    size_t first = strspn(text, DIGITS);
    if (first == 0 || first > GROUP_DIGITS || *text == '0')
        return text;
    const char *at = text + first;
    while (*at == mark && strspn(at + 1, DIGITS) == GROUP_DIGITS)
        at += 1 + GROUP_DIGITS;
    return at == text + first ? text : at;
}

/* For digits that are grouped by points, such as 192.168.100.200. */
static bool is_ipv4_address(const char *at, const char *end)
{
    int groups = 0;
    for (; at < end; at += strspn(at, DIGITS) + 1, groups++)
        if (strspn(at, DIGITS) == GROUP_DIGITS && strncmp(at, "255", GROUP_DIGITS) > 0)
            return false;
    return groups == 4;
}

/* Sets the marks, and returns where the whole part ends. NULL if that cannot be told. */
static const char *find_marks(NumberText *number)
{
    const char *plain_end = number->digits + strspn(number->digits, DIGITS);
    const char *end = skip_groups(number->digits, ',');
    if (end != number->digits) {
        number->group_mark = ',';
        number->decimal_mark = *end == '.' ? '.' : '\0';
        return number->decimal_mark || end - plain_end > 1 + GROUP_DIGITS ? end : NULL;
    }
    end = skip_groups(number->digits, '.');
    bool has_decimal_comma = end != number->digits && *end == ',' && is_digit(end[1]);
    bool has_several_points = end - plain_end > 1 + GROUP_DIGITS;
    if (has_decimal_comma || (has_several_points && !is_ipv4_address(number->digits, end))) {
        number->group_mark = '.';
        number->decimal_mark = has_decimal_comma ? ',' : '\0';
        return end;
    }
    if (*plain_end == '.' ||
        (*plain_end == ',' && plain_end > number->digits && is_digit(plain_end[1])))
        number->decimal_mark = *plain_end;
    return plain_end;
}

static int count_digits(const char *from, const char *to)
{
    int count = 0;
    for (; from < to; from++)
        count += is_digit(*from);
    return count;
}

static bool take_exponent(NumberText *number)
{
    const char *at = number->unit = number->digits_end;
    if (*at != 'e' && *at != 'E')
        return true;
    int direction = *++at == '-' ? -1 : 1, exponent = 0;
    if (*at == '-' || *at == '+')
        at++;
    for (; is_digit(*at) && exponent <= EXPONENT_MAX; number->unit = ++at)
        exponent = exponent * 10 + (*at - '0');
    number->whole_digits += direction * exponent;
    return exponent <= EXPONENT_MAX;
}

/*
 * One short word, such as %, °C or m3/h. Any other digit in it means that the text is something
 * else than one number: 12:30, 1h30 or 0x1F.
 */
static bool is_unit(const char *unit)
{
    size_t length = strcspn(unit, " \t");
    if (length > UNIT_BYTES_MAX || *text_skip_blanks(unit + length))
        return false;
    if (*unit && !is_letter(*unit) && !strchr("%/$'\"", *unit) && (uint8_t)*unit < 0x80)
        return false;
    for (size_t i = 1; i < length; i++) {
        bool is_power = strchr("23", unit[i]) && strchr("mst", unit[i - 1]) &&
                        (i + 1 == length || unit[i + 1] == '/');
        if (is_digit(unit[i]) && !is_power)
            return false;
    }
    return true;
}

static ReadingKind take_apart(const char *text, NumberText *number)
{
    *number = (NumberText){.sign = text_skip_blanks(text)};
    bool has_minus_sign = strncmp(number->sign, MINUS_SIGN, strlen(MINUS_SIGN)) == 0;
    number->is_negative = has_minus_sign || *number->sign == '-';
    number->digits = number->sign;
    if (number->is_negative || *number->sign == '+')
        number->digits += has_minus_sign ? strlen(MINUS_SIGN) : 1;

    const char *whole_end = find_marks(number);
    if (!whole_end)
        return READING_AMBIGUOUS;
    number->digits_end =
        number->decimal_mark ? whole_end + 1 + strspn(whole_end + 1, DIGITS) : whole_end;
    number->whole_digits = count_digits(number->digits, whole_end);
    number->digit_count = count_digits(number->digits, number->digits_end);
    bool is_hexadecimal = strncmp(number->digits, "0x", 2) == 0;
    if (number->digit_count == 0 || is_hexadecimal || !take_exponent(number))
        return READING_OTHER;
    return is_unit(text_skip_blanks(number->unit)) ? READING_NUMBER : READING_OTHER;
}

static bool evaluate(const NumberText *text, double *number)
{
    double digits = 0, power = 1;
    for (const char *at = text->digits; at < text->digits_end; at++)
        if (is_digit(*at))
            digits = digits * 10 + (*at - '0');
    int shift = text->whole_digits - text->digit_count;
    for (int i = 0; i < abs(shift); i++)
        power *= 10;
    double size = shift < 0 ? digits / power : digits * power;
    *number = text->is_negative ? -size : size;
    return size <= DBL_MAX;
}

bool number_parse(const char *text, double *number)
{
    NumberText parts;
    if (take_apart(text, &parts) != READING_NUMBER || *text_skip_blanks(parts.unit))
        return false;
    return !parts.group_mark && parts.decimal_mark != ',' && evaluate(&parts, number);
}

/* C prints nan or -nan, and most other languages NaN. */
static bool is_missing(const char *text)
{
    text = text_skip_blanks(text);
    if (*text == '-')
        text++;
    for (const char *letter = "nan"; *letter; letter++)
        if ((*text++ | 0x20) != *letter)
            return false;
    return !*text_skip_blanks(text);
}

ReadingKind reading_parse(const char *text, double *number)
{
    NumberText parts;
    ReadingKind kind = is_missing(text) ? READING_MISSING : take_apart(text, &parts);
    if (kind == READING_NUMBER && !evaluate(&parts, number))
        kind = READING_OTHER;
    if (kind != READING_NUMBER)
        *number = NAN;
    return kind;
}

bool reading_check(const char *text, double *number, cfa_error *error)
{
    ReadingKind kind = reading_parse(text, number);
    if (kind == READING_AMBIGUOUS)
        return fail_argument(error,
                             "\"%.60s\" is ambiguous, since its comma may mark decimals or "
                             "thousands; write a point, or leave the comma out",
                             text);
    if (kind == READING_OTHER)
        return fail_argument(error, "\"%.60s\" is not a number; give one such as 42 or -0.5", text);
    return true;
}

const char *reading_unit(const char *text)
{
    NumberText number;
    return take_apart(text, &number) == READING_NUMBER ? number.unit : text + strlen(text);
}

/* Copies the digits that are kept, after one zero that a carry can go into. Returns how many. */
static int round_digits(const NumberText *number, int decimals, char digits[ROUNDED_DIGITS_MAX])
{
    int count = 1 + MAX_OF(number->whole_digits, 1) + decimals;
    if (count >= ROUNDED_DIGITS_MAX)
        return 0;
    memset(digits, '0', (size_t)count + 1);
    int position = count - decimals - number->whole_digits;
    for (const char *at = number->digits; at < number->digits_end && position <= count; at++)
        if (is_digit(*at))
            digits[position++] = *at;
    if (digits[count] >= '5') {
        int last = count - 1;
        for (; digits[last] == '9'; last--)
            digits[last] = '0';
        digits[last]++;
    }
    digits[count] = '\0';
    return count;
}

bool reading_round(const char *text, int decimals, char rounded[ROUNDED_TEXT_MAX])
{
    NumberText number;
    char digits[ROUNDED_DIGITS_MAX];
    int count =
        take_apart(text, &number) == READING_NUMBER ? round_digits(&number, decimals, digits) : 0;
    if (count == 0 || strlen(number.unit) > 2 * (size_t)UNIT_BYTES_MAX)
        return false;
    int whole = count - decimals, zeros = (int)strspn(digits, "0");
    size_t length = zeros == count ? 0 : (size_t)(number.digits - number.sign);
    memcpy(rounded, number.sign, length);
    for (int i = MIN_OF(zeros, whole - 1); i < count; i++) {
        if (i == whole)
            rounded[length++] = number.decimal_mark == ',' || number.group_mark == '.' ? ',' : '.';
        rounded[length++] = digits[i];
        if (number.group_mark && i + 1 < whole && (whole - i - 1) % GROUP_DIGITS == 0)
            rounded[length++] = number.group_mark;
    }
    const char *unit = *text_skip_blanks(number.unit) ? number.unit : "";
    memcpy(rounded + length, unit, strlen(unit) + 1);
    return true;
}

int number_scale(double value, double min, double max, int length)
{
    double exact = length * (value - min) / (max - min);
    if (exact >= length)
        return length;
    return exact > 0 ? (int)(2 * exact + 1) / 2 : 0;
}
