#include "formats/screen/input/editing.h"

#include "formats/screen/number.h"
#include "formats/support/utf8.h"

#include <stdio.h>
#include <string.h>

enum { LONG_HOLD_MS = 2000, VERY_LONG_HOLD_MS = 4000, ADDRESS_PARTS = 4 };

int64_t input_stride(int64_t steps_in_all, int64_t held_ms)
{
    if (held_ms < LONG_HOLD_MS || steps_in_all < 50)
        return 1;
    int64_t stride = steps_in_all < 200 ? 5 : 10;
    for (int64_t next_ms = VERY_LONG_HOLD_MS; held_ms >= next_ms && stride * 200 <= steps_in_all;
         next_ms += LONG_HOLD_MS)
        stride *= 10;
    return stride;
}

static int wrap(int64_t number, int count)
{
    return (int)((number % count + count) % count);
}

/* ---- Numbers ---- */

bool input_parse_units(const char *text, int decimals, int64_t *units)
{
    double number;
    if (reading_parse(text, &number) != READING_NUMBER)
        return false;
    for (int i = 0; i < decimals; i++)
        number *= 10;
    number = CLAMP(number, -2.0 * INPUT_UNITS_MAX, 2.0 * INPUT_UNITS_MAX);
    *units = (int64_t)(number < 0 ? number - 0.5 : number + 0.5);
    return true;
}

static int64_t units_of(const Field *field, const char *text)
{
    int64_t units = 0;
    input_parse_units(text, text_of(field)->decimals, &units);
    return units;
}

static int64_t rule_in_units(const Field *field, int32_t place)
{
    return units_of(field, screen_string(field->file, place));
}

/* A small C library's printf() has neither 64-bit numbers nor fractions. */
void input_format_units(int64_t units, int decimals, InputValue *result)
{
    char digits[32];
    size_t start = sizeof digits - 1;
    digits[start] = '\0';
    int64_t rest = units < 0 ? -units : units;
    for (int place = 0; rest > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0)
            digits[--start] = '.';
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    }
    snprintf(result->text, sizeof result->text, "%s%s", units < 0 ? "-" : "", digits + start);
}

static void write_number(const Field *field, int64_t units, InputValue *result)
{
    int64_t min = rule_in_units(field, input_of(field)->min),
            max = rule_in_units(field, input_of(field)->max);
    input_format_units(CLAMP(units, min, max), text_of(field)->decimals, result);
}

static void step_number(const Field *field, int direction, int64_t held_ms, InputValue *result)
{
    const InputRules *rules = input_of(field);
    int64_t given_step = rule_in_units(field, rules->step), step = MAX_OF(given_step, 1);
    int64_t count = (rule_in_units(field, rules->max) - rule_in_units(field, rules->min)) / step;
    write_number(field,
                 units_of(field, field->value) + direction * step * input_stride(count, held_ms),
                 result);
}

/* ---- Choices ---- */

static const char *item_at(const Field *field, int32_t position)
{
    const int32_t *place =
        screen_row(field->file, TABLE_ITEMS, text_of(field)->items.first + position);
    return screen_string(field->file, *place);
}

static int32_t find_item(const Field *field, const char *value)
{
    for (int32_t i = 0; i < text_of(field)->items.count; i++)
        if (strcmp(item_at(field, i), value) == 0)
            return i;
    return SCREEN_NONE;
}

static void write_item(const Field *field, int64_t position, InputValue *result)
{
    snprintf(result->text, sizeof result->text, "%s",
             item_at(field, wrap(position, text_of(field)->items.count)));
}

/* ---- Addresses ---- */

static bool parse_address(const char *text, int parts[ADDRESS_PARTS])
{
    for (int i = 0; i < ADDRESS_PARTS; i++) {
        size_t length = strspn(text, "0123456789");
        parts[i] = 0;
        for (size_t digit = 0; digit < MIN_OF(length, 3U); digit++)
            parts[i] = 10 * parts[i] + text[digit] - '0';
        if (length < 1 || length > 3 || parts[i] > UINT8_MAX ||
            text[length] != (i + 1 < ADDRESS_PARTS ? '.' : '\0'))
            return false;
        text += length + 1;
    }
    return true;
}

/* Adds `change` to the number under the cursor, which goes round from 255 to 0. */
static void write_address(const Field *field, const char *value, int64_t change, InputValue *result)
{
    int parts[ADDRESS_PARTS];
    if (!parse_address(value, parts))
        memset(parts, 0, sizeof parts);
    int *part = &parts[field->cursor % ADDRESS_PARTS];
    *part = wrap(*part + change, UINT8_MAX + 1);
    snprintf(result->text, sizeof result->text, "%d.%d.%d.%d", parts[0], parts[1], parts[2],
             parts[3]);
}

/* ---- Text ---- */

typedef struct {
    uint32_t codes[INPUT_LENGTH_MAX];
    int count;
} Letters;

/* Returns the character's position among those allowed, or SCREEN_NONE; and how many there are. */
static int find_allowed(const Field *field, uint32_t code, int *count)
{
    int position = SCREEN_NONE;
    *count = 0;
    for (const char *at = screen_string(field->file, input_of(field)->chars); *at; ++*count)
        if (utf8_next(&at) == code)
            position = *count;
    return position;
}

static uint32_t allowed_at(const Field *field, int position)
{
    const char *at = screen_string(field->file, input_of(field)->chars);
    for (int i = 0; i < position; i++)
        utf8_next(&at);
    return utf8_next(&at);
}

static bool allows(const Field *field, uint32_t code)
{
    int count;
    return find_allowed(field, code, &count) != SCREEN_NONE;
}

static void read_letters(const Field *field, const char *value, Letters *letters)
{
    letters->count = 0;
    while (*value && letters->count < input_of(field)->length) {
        uint32_t code = utf8_next(&value);
        letters->codes[letters->count++] = allows(field, code) ? code : allowed_at(field, 0);
    }
}

static void write_letters(const Letters *letters, InputValue *result)
{
    size_t length = 0;
    result->text[0] = '\0';
    for (int i = 0; i < letters->count; i++)
        length += utf8_encode(letters->codes[i], result->text + length);
}

/* The last character can also become none, which is how text is shortened. */
static void step_letter(const Field *field, int direction, InputValue *result)
{
    Letters letters;
    read_letters(field, field->value, &letters);
    int cursor = MIN_OF(field->cursor, MIN_OF(letters.count, input_of(field)->length - 1)), count;
    int position =
        find_allowed(field, cursor < letters.count ? letters.codes[cursor] : ' ', &count);
    bool can_be_none = cursor >= letters.count - 1 && !allows(field, ' ');
    position = wrap((position == SCREEN_NONE ? count : position) + direction,
                    can_be_none ? count + 1 : count);
    letters.count = position == count ? cursor : MAX_OF(letters.count, cursor + 1);
    if (position < count)
        letters.codes[cursor] = allowed_at(field, position);
    write_letters(&letters, result);
}

static bool move_in_text(Field *field, int cursor, InputValue *result)
{
    Letters letters;
    read_letters(field, field->value, &letters);
    if (cursor >= input_of(field)->length)
        return false;
    if (cursor > letters.count && allows(field, ' '))
        letters.codes[letters.count++] = ' ';
    write_letters(&letters, result);
    return cursor <= letters.count;
}

/* ---- Any type ---- */

static bool fail_unknown_item(const Field *field, const char *value, cfa_error *error)
{
    char names[200] = "";
    for (int32_t i = 0; i < text_of(field)->items.count && strlen(names) + 64 < sizeof names; i++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%.60s", i > 0 ? ", " : "",
                 item_at(field, i));
    return fail_argument(error, "there is no item \"%.60s\"; choose one such as: %s", value, names);
}

bool input_check(const Field *field, const char *value, cfa_error *error)
{
    int parts[ADDRESS_PARTS];
    double number;
    if (!*value)
        return true;
    switch (input_of(field)->type) {
    case INPUT_NUMBER:
        return reading_check(value, &number, error);
    case INPUT_CHOICE:
        return find_item(field, value) != SCREEN_NONE || fail_unknown_item(field, value, error);
    case INPUT_IPV4:
        return parse_address(value, parts) ||
               fail_argument(
                   error,
                   "an address is four numbers from 0 to 255, as in 192.168.1.10; not \"%.60s\"",
                   value);
    default:
        return true;
    }
}

void input_normalise(const Field *field, const char *value, InputValue *result)
{
    Letters letters;
    switch (input_of(field)->type) {
    case INPUT_NUMBER:
        write_number(field, units_of(field, value), result);
        break;
    case INPUT_CHOICE:
        write_item(field, MAX_OF(find_item(field, value), 0), result);
        break;
    case INPUT_IPV4:
        write_address(field, value, 0, result);
        break;
    default:
        read_letters(field, value, &letters);
        while (letters.count > 0 && letters.codes[letters.count - 1] == ' ')
            letters.count--;
        write_letters(&letters, result);
    }
}

void input_step(const Field *field, int direction, int64_t held_ms, InputValue *result)
{
    switch (input_of(field)->type) {
    case INPUT_NUMBER:
        step_number(field, direction, held_ms, result);
        break;
    case INPUT_CHOICE: /* Down leads to the next item, as in a list */
        write_item(field,
                   find_item(field, field->value) -
                       direction * input_stride(text_of(field)->items.count, held_ms),
                   result);
        break;
    case INPUT_IPV4:
        write_address(field, field->value, direction * input_stride(UINT8_MAX, held_ms), result);
        break;
    default:
        step_letter(field, direction, result);
    }
}

bool input_move_cursor(Field *field, int direction, InputValue *result)
{
    int cursor = field->cursor + direction;
    snprintf(result->text, sizeof result->text, "%s", field->value);
    bool can_move = cursor >= 0 && input_of(field)->type == INPUT_IPV4 && cursor < ADDRESS_PARTS;
    if (cursor >= 0 && input_of(field)->type == INPUT_TEXT)
        can_move = move_in_text(field, cursor, result);
    if (can_move)
        field->cursor = (uint8_t)cursor;
    return can_move;
}
