#include "formats/screen/kinds/input.h"

#include "formats/screen/input/cursor.h"
#include "formats/screen/text/drawing.h"
#include "formats/screen/text/notices.h"
#include "formats/screen/text/scrolling.h"

static unsigned version_needed(const void *parameters)
{
    (void)parameters;
    return SCREEN_VERSION_4;
}

static bool is_valid(const ScreenFile *file, const ScreenField *layout)
{
    const TextParameters *text = screen_parameters(file, layout);
    const InputRules *rules = &text->input;
    if (!text_is_valid(file, layout) || !screen_has_string(file, rules->chars, SCREEN_VALUE_MAX))
        return false;
    if (!scale_is_valid(file, (ScaleEnds){rules->min, rules->max}) ||
        !screen_has_string(file, rules->step, SCREEN_NAME_MAX))
        return false;
    if (rules->type == INPUT_TEXT &&
        (!*screen_string(file, rules->chars) || !is_between(rules->length, 1, INPUT_LENGTH_MAX)))
        return false;
    return is_between(rules->type, INPUT_NUMBER, INPUT_TEXT) &&
           is_between(rules->sets, SETS_NOTHING, SETS_LANGUAGE) &&
           (rules->type != INPUT_CHOICE || text->items.count > 0);
}

static TextRoom room_of(const Field *field)
{
    return (TextRoom){field_box(field), 1, text_of(field)->overflow == OVERFLOW_SCROLL};
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    if (!input_check(field, value, error))
        return false;
    text_notice_problems(field, value, room_of(field));
    scroll_set_text(field, field->value, value, room_of(field));
    return true;
}

static void draw(const Field *field, Bitmap *shades)
{
    if (field->focus == FOCUS_EDITING) {
        cursor_draw(field, shades);
        return;
    }
    if (*field->value)
        text_draw(field, field->value, room_of(field), shades);
    if (field->focus == FOCUS_HERE)
        shades_invert(shades, field_box(field));
}

static void draw_cells(const Field *field, CellFrame *frame)
{
    if (field->focus == FOCUS_EDITING) {
        cursor_draw_cells(field, frame);
        return;
    }
    if (*field->value)
        text_draw_cells(field, field->value, room_of(field), frame);
    if (field->focus == FOCUS_HERE)
        focus_mark_cells(field, room_of(field), frame);
}

const FieldKind input_kind = {.name = "input",
                              .parameter_bytes = sizeof(TextParameters),
                              .version_needed = version_needed,
                              .is_valid = is_valid,
                              .take = take,
                              .draw = draw,
                              .draw_cells = draw_cells,
                              .cycle_ms = scroll_cycle_ms,
                              .move = scroll_move,
                              .may_scroll = scroll_is_allowed};
