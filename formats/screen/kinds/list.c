#include "formats/screen/kinds/list.h"

#include "formats/screen/number.h"
#include "formats/screen/text/drawing.h"
#include "formats/screen/text/notices.h"
#include "formats/screen/text/scrolling.h"
#include "formats/support/utf8.h"

#include <string.h>

enum { THUMB_MIN = 5, TRACK_DOT_PITCH = 3 };

static bool parse_row(const char *text, int *row)
{
    double number;
    if (!number_parse(text, &number) || number < 0 || number > INT32_MAX)
        return false;
    *row = (int)number;
    return *row == number;
}

/* A row past the end is kept as the value, since its item may be yet to come. */
int list_selected(const Field *field)
{
    int row = 0;
    parse_row(field->value, &row);
    return MIN_OF(row, field->item_count - 1);
}

static bool has_hidden_rows(const Field *field)
{
    return field->item_count > text_of(field)->lines;
}

TextRoom list_room(const Field *field, int position, bool is_selected)
{
    Rect box = field_box(field);
    int height = box.height / text_of(field)->lines;
    Rect area = {box.x + LIST_INSET, box.y + position * height, box.width - 2 * LIST_INSET, height};
    if (screen_model(field->file)) /* the first column has the selection's mark, and the last may
                                      have arrows */
        area = (Rect){box.x + 1, area.y, box.width - (has_hidden_rows(field) ? 2 : 1), 1};
    return (TextRoom){area, 1, is_selected && text_of(field)->overflow == OVERFLOW_SCROLL};
}

/* Returns the item that this value selects, or an empty string. */
static const char *item_for(const Field *field, const char *value)
{
    int row = 0;
    if (!parse_row(value, &row) || field->items.size == 0)
        return "";
    const char *item = buffer_text(&field->items);
    for (int i = 0; i < MIN_OF(row, field->item_count - 1); i++)
        item += strlen(item) + 1;
    return item;
}

const char *list_selected_item(const Field *field)
{
    return item_for(field, field->value);
}

static bool take(Field *field, const char *value, cfa_error *error)
{
    int row = 0;
    if (*value && !parse_row(value, &row))
        return fail_argument(error, "a list's value is a row, counted from 0; not \"%.60s\"",
                             value);
    if (row > 0 && row >= field->item_count)
        field_notice(field, "there is no row %d, so the last of its %d is selected", row,
                     field->item_count);
    const char *item = item_for(field, value);
    scroll_set_text(field, strcmp(value, field->value) == 0 ? item : "", item,
                    list_room(field, 0, true));
    return true;
}

bool list_set_items(Field *field, const char *const *items, size_t count, cfa_error *error)
{
    if (count > SCREEN_ITEMS_MAX)
        return fail_argument(error, "%zu items are over the limit of %d", count, SCREEN_ITEMS_MAX);
    for (size_t i = 0; i < count; i++)
        if (strlen(items[i]) > LIVE_VALUE_MAX || !utf8_is_valid(items[i]))
            return fail_argument(error, "item %zu is not UTF-8, or over the limit of %d bytes", i,
                                 LIVE_VALUE_MAX);

    char before[LIVE_VALUE_MAX + 1];
    text_copy_without_escapes(item_for(field, field->value), before, sizeof before);
    buffer_truncate(&field->items, 0);
    field->item_count = (int)count; /* the room for an item depends on it */
    for (size_t i = 0; i < count; i++) {
        char plain[LIVE_VALUE_MAX + 1];
        text_copy_without_escapes(items[i], plain, sizeof plain);
        text_notice_problems(field, plain, list_room(field, 0, true));
        buffer_add_string(&field->items, plain);
    }
    field->item_count = field->items.failed ? 0 : (int)count;
    scroll_set_text(field, before, item_for(field, field->value), list_room(field, 0, true));
    return buffer_check(&field->items, error);
}

static bool start(Field *field, cfa_error *error)
{
    Rows rows = text_of(field)->items;
    const char *items[SCREEN_ITEMS_MAX] = {NULL};
    const int32_t *places = screen_row(field->file, TABLE_ITEMS, rows.first);
    for (int32_t i = 0; i < rows.count; i++)
        items[i] = screen_string(field->file, places[i]);
    return list_set_items(field, items, (size_t)rows.count, error);
}

/* A dotted track down the last column, and on it a solid part that stands for the rows that show.
 */
static void draw_scroll_bar(const Field *field, int top, Bitmap *shades)
{
    Rect box = field_box(field);
    int rows = text_of(field)->lines, x = box.x + box.width - 1;
    int length =
        CLAMP(box.height * rows / field->item_count, MIN_OF(THUMB_MIN, box.height), box.height);
    int start = (box.height - length) * top / (field->item_count - rows);
    for (int y = 0; y < box.height; y += TRACK_DOT_PITCH)
        shades_fill(shades, (Rect){x, box.y + y, 1, 1}, field->layout->colour);
    shades_fill(shades, (Rect){x, box.y + start, 1, length}, field->layout->colour);
}

/* The selection keeps to the middle, so that what shows depends on nothing but the value. */
static int top_row(const Field *field)
{
    int rows = text_of(field)->lines;
    return MAX_OF(MIN_OF(list_selected(field) - (rows - 1) / 2, field->item_count - rows), 0);
}

static void draw(const Field *field, Bitmap *shades)
{
    Rect box = field_box(field);
    int rows = text_of(field)->lines, selected = list_selected(field);
    int top = top_row(field);
    bool has_scroll_bar = text_of(field)->flags & TEXT_HAS_SCROLL_BAR && has_hidden_rows(field);

    const char *item = buffer_text(&field->items);
    for (int row = 0; row < MIN_OF(top + rows, field->item_count); row++) {
        TextRoom room = list_room(field, row - top, row == selected);
        if (row >= top)
            text_draw(field, item, room, shades);
        if (row == selected && field->focus != FOCUS_ELSEWHERE)
            shades_invert(shades,
                          (Rect){box.x, room.area.y, box.width - (has_scroll_bar ? LIST_INSET : 0),
                                 room.area.height});
        item += strlen(item) + 1;
    }
    if (has_scroll_bar)
        draw_scroll_bar(field, top, shades);
}

static void put_mark(const Field *field, uint32_t mark, int column, int row, CellFrame *frame)
{
    const TextFont font = {field->file, screen_row(field->file, TABLE_FONTS, text_of(field)->font)};
    cell_frame_put_glyph(frame, column, row, font_character(font, mark)->glyph);
}

static void draw_cells(const Field *field, CellFrame *frame)
{
    Rect box = field_box(field);
    int rows = text_of(field)->lines, selected = list_selected(field), top = top_row(field);
    const char *item = buffer_text(&field->items);
    for (int row = 0; row < MIN_OF(top + rows, field->item_count); row++) {
        TextRoom room = list_room(field, row - top, row == selected);
        if (row >= top)
            text_draw_cells(field, item, room, frame);
        if (row == selected && field->focus != FOCUS_ELSEWHERE)
            put_mark(field, '>', box.x, room.area.y, frame);
        item += strlen(item) + 1;
    }
    if (top > 0)
        put_mark(field, U'↑', box.x + box.width - 1, box.y, frame);
    if (top + rows < field->item_count)
        put_mark(field, U'↓', box.x + box.width - 1, box.y + box.height - 1, frame);
}

const FieldKind list_kind = {.name = "list",
                             .parameter_bytes = sizeof(TextParameters),
                             .version_needed = text_version_needed,
                             .is_valid = text_is_valid,
                             .start = start,
                             .take = take,
                             .draw = draw,
                             .draw_cells = draw_cells,
                             .cycle_ms = scroll_cycle_ms,
                             .move = scroll_move,
                             .may_scroll = scroll_is_allowed};
