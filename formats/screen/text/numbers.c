#include "formats/screen/text/numbers.h"

#include "formats/support/utf8.h"

/* ASCII, Arabic, Persian, Devanagari, Thai and full-width digits. */
static bool is_digit_at(TextRun text, size_t position)
{
    static const uint32_t zeros[] = {'0', 0x660, 0x6F0, 0x966, 0xE50, 0xFF10};
    for (size_t i = 0; position < text.count && i < COUNT_OF(zeros); i++)
        if (text.codes[position] - zeros[i] < 10)
            return true;
    return false;
}

static bool is_one_of(TextRun text, size_t position, const char *characters)
{
    while (position < text.count && *characters)
        if (utf8_next(&characters) == text.codes[position])
            return true;
    return false;
}

/* The space in 12 345 does, but not that in 1250 100 or 12 3456. */
static bool separates_groups(TextRun text, size_t at)
{
    bool has_long_start = at >= 4 && is_digit_at(text, at - 2) && is_digit_at(text, at - 3) &&
                          is_digit_at(text, at - 4);
    return is_one_of(text, at, " ") && !has_long_start && is_digit_at(text, at + 1) &&
           is_digit_at(text, at + 2) && is_digit_at(text, at + 3) && !is_digit_at(text, at + 4);
}

/*
 * Returns where the number that starts here ends, or `at` if there is none: -12.5, 1,024, 14:32 or
 * 1e-3. A hyphen after a digit, as in a date, is no sign.
 */
static size_t number_end(TextRun text, size_t at)
{
    static const char signs[] = "+-\u2212",
                      separators[] = ".,:'\u2019\u00A0\u2009\u202F\u066B\u066C";
    bool has_sign = is_one_of(text, at, signs) && (at == 0 || !is_digit_at(text, at - 1));
    size_t end = at + has_sign;
    end += is_one_of(text, end, ".");
    if (!is_digit_at(text, end))
        return at;
    for (size_t next = end; is_digit_at(text, next);) {
        end = next = next + 1;
        if (is_one_of(text, next, separators) || separates_groups(text, next))
            next++;
        else if (is_one_of(text, next, "eE"))
            next += 1 + (size_t)is_one_of(text, next + 1, signs);
    }
    return end;
}

/* Returns the first number that starts before `start_limit` and ends after `position`. */
static TextRun first_number_past(TextRun text, size_t start_limit, size_t position)
{
    for (size_t at = 0; at < start_limit;) {
        size_t end = number_end(text, at);
        if (end > MAX_OF(at, position))
            return (TextRun){text.codes + at, end - at, false};
        at = MAX_OF(end, at + 1);
    }
    return (TextRun){0};
}

TextRun number_split_at(TextRun text, size_t cut)
{
    return first_number_past(text, cut, cut);
}

#define HEX_LETTERS "abcdefABCDEF"
#define ADDRESS_SEPARATORS ":.-"

static bool is_hex_at(TextRun text, size_t position)
{
    return is_one_of(text, position, "0123456789" HEX_LETTERS);
}

static bool is_letter_at(TextRun text, size_t position)
{
    return position < text.count && (text.codes[position] | 0x20) - 'a' < 26;
}

static bool is_address_character_at(TextRun text, size_t position)
{
    bool is_hex_mark =
        is_one_of(text, position, "x") && position > 0 && is_one_of(text, position - 1, "0");
    return is_hex_mark || is_hex_at(text, position) ||
           is_one_of(text, position, ADDRESS_SEPARATORS);
}

/* Ordinary words and measurements, such as "added", "12F" or "10:30-11:30", must not count. */
static bool looks_like_address(TextRun word)
{
    int letters = 0, digit_runs = 0, colons = 0, hyphens = 0, points = 0;
    for (size_t i = 0; i < word.count; i++) {
        if (is_one_of(word, i, "x") || (is_one_of(word, i, ":") && is_one_of(word, i + 1, ":")))
            return is_hex_at(word, word.count - 1) || is_hex_at(word, 0);
        letters += is_one_of(word, i, HEX_LETTERS);
        digit_runs += is_digit_at(word, i) && !is_digit_at(word, i + 1);
        colons += is_one_of(word, i, ":");
        hyphens += is_one_of(word, i, "-");
        points += is_one_of(word, i, ".");
    }
    bool is_one_group = colons + hyphens + points == 0;
    return letters > 0 && digit_runs > 0 &&
           (colons >= 2 || hyphens >= 3 || (is_one_group && digit_runs >= 2));
}

TextRun address_around(TextRun text, size_t position)
{
    size_t start = position, end = position;
    while (start > 0 && is_address_character_at(text, start - 1))
        start--;
    while (is_address_character_at(text, end))
        end++;
    /* Leave out the ends of other words, as in "mac:00:1b", and then the punctuation. */
    if (start > 0 && is_letter_at(text, start - 1))
        while (start < end && is_hex_at(text, start))
            start++;
    if (is_letter_at(text, end))
        while (end > start && is_hex_at(text, end - 1))
            end--;
    if (is_one_of(text, start, ADDRESS_SEPARATORS) && !is_one_of(text, start + 1, ":"))
        start++;
    if (end >= start + 2 && is_one_of(text, end - 1, ADDRESS_SEPARATORS) &&
        !is_one_of(text, end - 2, ":"))
        end--;
    if (position < start || position >= end)
        return (TextRun){0};
    TextRun word = {text.codes + start, end - start, false};
    return looks_like_address(word) ? word : (TextRun){0};
}

TextRun number_around(TextRun text, size_t position)
{
    TextRun address = address_around(text, position);
    return address.count > 0 ? address : first_number_past(text, position + 1, position);
}
