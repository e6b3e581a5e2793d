#include "formats/screen/text/scrolling.h"

#include <string.h>

/* The liquid crystal takes about 200 ms to switch, so quicker steps would only smear. */
enum { STEP_MS = 200, PAUSE_MS = 8 * STEP_MS };

enum { CELL_PITCH = 6 }; /* pixels, with the gap on a model that has one */

/* The longest value that counts as a status, such as "closed" or "1.5 MB/s", and not as a new text.
 */
enum { STATUS_BYTES_MAX = 12 };

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Returns `text` itself unless it starts with a number, such as -1,024.5 or 9:59. */
static const char *skip_number(const char *text)
{
    const char *at = text + (*text == '-' || *text == '+');
    if (!is_digit(*at))
        return text;
    while (is_digit(*at) || (*at && strchr(".,:", *at) && is_digit(at[1])))
        at++;
    return at;
}

static bool differs_only_in_numbers(const char *a, const char *b)
{
    while (*a && *b) {
        const char *after_a = skip_number(a), *after_b = skip_number(b);
        bool are_numbers = after_a != a && after_b != b;
        if (!are_numbers && *a != *b)
            return false;
        a = are_numbers ? after_a : a + 1;
        b = are_numbers ? after_b : b + 1;
    }
    return *a == *b;
}

static bool is_status(const char *value)
{
    return *value && strlen(value) <= STATUS_BYTES_MAX;
}

static bool is_same_text(const Field *field, const char *before, const char *value)
{
    bool has_template = *screen_string(field->file, text_of(field)->template_text);
    return differs_only_in_numbers(before, value) ||
           (has_template && is_status(before) && is_status(value));
}

static void measure(Field *field, const char *value, TextRoom room)
{
    FittedText text;
    text_fit(field, value, room, &text);
    if (text_of(field)->flags & TEXT_WRAPS) {
        field->scroll.distance = text.lines.count - text.visible_lines;
        field->scroll.unit_pixels =
            screen_model(field->file) ? CELL_HEIGHT : text.spacing.line_height;
    } else if (text.lines.count > 0) {
        Extent extent = glyph_line_extent(fitted_line(&text, 0));
        field->scroll.distance = MAX_OF(extent.right - extent.left - room.area.width, 0);
        field->scroll.unit_pixels = screen_model(field->file) ? CELL_PITCH : 1;
    }
}

void scroll_set_text(Field *field, const char *before, const char *value, TextRoom room)
{
    if (!room.scrolls)
        return;
    if (!is_same_text(field, before, value)) {
        field->scroll = (Scroll){.is_new = true};
        field->played_ms = field->owed_ms = 0;
    }
    field->scroll.distance = 0;
    if (*value)
        measure(field, value, room);
    field->scroll.position = 0;
    if (field->scroll.distance > 0)
        scroll_move(field);
}

/* The last line gets as long as any other, and then the pause. */
int64_t scroll_cycle_ms(const Field *field)
{
    const Scroll *scroll = &field->scroll;
    if (scroll->distance == 0)
        return 0;
    int64_t pixels = ((int64_t)scroll->distance + 1) * scroll->unit_pixels;
    int64_t steps = pixels * 1000 / text_of(field)->speed / STEP_MS + 1;
    return PAUSE_MS + steps * STEP_MS + PAUSE_MS;
}

bool scroll_move(Field *field)
{
    Scroll *scroll = &field->scroll;
    int64_t moving_ms = MAX_OF(field->played_ms - PAUSE_MS, 0) / STEP_MS * STEP_MS;
    int64_t position = moving_ms * text_of(field)->speed / 1000 / scroll->unit_pixels;
    int before = scroll->position;
    scroll->position = (int)MIN_OF(position, scroll->distance);
    return scroll->position != before;
}

bool scroll_is_allowed(const Field *field)
{
    return text_of(field)->overflow == OVERFLOW_SCROLL;
}
