/* The forms of an input's value, and what the keys make of it. Nothing here changes a field's
 * value. */
#ifndef INPUT_EDITING_H
#define INPUT_EDITING_H

#include "formats/screen/text/parameters.h"

/* Four bytes for each character then fit a value in firmware too. */
enum { INPUT_LENGTH_MAX = 63 };

/* The most that a number may be, in units of its last decimal place. A double holds it exactly. */
#define INPUT_UNITS_MAX INT64_C(100000000000000)

typedef struct {
    char text[LIVE_VALUE_MAX + 1];
} InputValue;

static inline const InputRules *input_of(const Field *field)
{
    return &text_of(field)->input;
}

/* Refuses a value that has the wrong form. An empty one is a missing one, and is accepted. */
bool input_check(const Field *field, const char *value, cfa_error *error);

/* The nearest value that the keys could have made: within the range, and of the allowed characters.
 */
void input_normalise(const Field *field, const char *value, InputValue *result);

/*
 * The functions below are for a field whose value is normalised. This one gives what Up (1) or Down
 * (-1) makes of it. A key that has been held for long takes larger steps.
 */
void input_step(const Field *field, int direction, int64_t held_ms, InputValue *result);

/* Moves field->cursor by 1 or -1. False at the end. Text may gain a space on the way. */
bool input_move_cursor(Field *field, int direction, InputValue *result);

/* How many steps at once a key takes that has been held so long, among so many. */
int64_t input_stride(int64_t steps_in_all, int64_t held_ms);

/* Counts a number in units of its last decimal place. False if the text is no number. */
bool input_parse_units(const char *text, int decimals, int64_t *units);
void input_format_units(int64_t units, int decimals, InputValue *result);

#endif
