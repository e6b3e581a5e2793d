/* A text field shows its value. */
#include "formats/screen/text/drawing.h"
#include "formats/screen/text/notices.h"
#include "formats/screen/text/scrolling.h"

static TextRoom room_of(const Field *field)
{
    return (TextRoom){field_box(field), text_of(field)->lines,
                      text_of(field)->overflow == OVERFLOW_SCROLL};
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    (void)error;
    text_notice_problems(field, value, room_of(field));
    scroll_set_text(field, field->value, value, room_of(field));
    return true;
}

static void draw(const Field *field, Bitmap *shades)
{
    text_draw(field, field->value, room_of(field), shades);
}

static void draw_cells(const Field *field, CellFrame *frame)
{
    text_draw_cells(field, field->value, room_of(field), frame);
}

const FieldKind text_kind = {.name = "text",
                             .missing_value = "--",
                             .parameter_bytes = sizeof(TextParameters),
                             .version_needed = text_version_needed,
                             .is_valid = text_is_valid,
                             .take = take,
                             .draw = draw,
                             .draw_cells = draw_cells,
                             .cycle_ms = scroll_cycle_ms,
                             .move = scroll_move,
                             .may_scroll = scroll_is_allowed};
