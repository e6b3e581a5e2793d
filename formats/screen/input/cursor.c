#include "formats/screen/input/cursor.h"

#include "formats/screen/input/editing.h"
#include "formats/screen/text/drawing.h"
#include "formats/screen/text/value.h"
#include "formats/support/utf8.h"

#include <stdio.h>
#include <string.h>

enum { ARROW_WIDTH = 5, ARROW_HEIGHT = 3 };

/* The text on one line, and where the cursor is in it. It must not be copied. */
typedef struct {
    FittedText text;
    GlyphLine line;
    GlyphRange cursor;
    int left, right; /* of the cursor, from where the pen starts */
    int width, baseline;
} EditedLine;

static size_t count_characters(const char *text, const char *end)
{
    size_t count = 0;
    for (; text < end; count++)
        utf8_next(&text);
    return count;
}

static GlyphRange find_cursor(const Field *field)
{
    const char *template_text = screen_string(field->file, text_of(field)->template_text);
    const char *slot = strstr(template_text, TEMPLATE_SLOT), *part = field->value;
    size_t start = slot ? count_characters(template_text, slot) : 0;
    switch (input_of(field)->type) {
    case INPUT_NUMBER:
        return (GlyphRange){start, start + strlen(field->value)};
    case INPUT_IPV4:
        for (int i = 0; i < field->cursor; i++)
            part = text_after_separator(part, strcspn(part, "."));
        start += (size_t)(part - field->value);
        return (GlyphRange){start, start + strcspn(part, ".")};
    case INPUT_TEXT:
        return (GlyphRange){start + field->cursor, start + field->cursor + 1};
    default:
        return (GlyphRange){0, SIZE_MAX};
    }
}

/* Text that is too long is kept whole, and moves with the cursor. A cut number shows as #. */
static void fit(const Field *field, FittedText *text)
{
    char value[LIVE_VALUE_MAX + 2];
    bool is_text = input_of(field)->type == INPUT_TEXT;
    bool is_past_end =
        is_text &&
        field->cursor >= count_characters(field->value, field->value + strlen(field->value));
    snprintf(value, sizeof value, "%s%s", field->value, is_past_end || !*field->value ? " " : "");
    TextRoom room = {field_box(field), 1, false};
    text_fit(field, value, room, text);
    room.scrolls = true;
    if (is_text && (text->lines.is_cut || text->lines.has_lost_number))
        text_fit(field, value, room, text);
}

static void lay_out(const Field *field, EditedLine *edited)
{
    FittedText *text = &edited->text;
    fit(field, text);
    bool is_whole = !text->phrase && !text->lines.is_cut && !text->lines.has_lost_number;
    edited->cursor = is_whole ? find_cursor(field) : (GlyphRange){0, SIZE_MAX};
    edited->line = text->lines.count > 0 ? fitted_line(text, 0) : (GlyphLine){.font = text->font};
    edited->baseline = line_baseline(text->spacing, 0, 1);
    edited->left = edited->right = 0;
    GlyphLine line = edited->line;
    for (ScreenMark mark; glyph_line_next(&line, &mark);) {
        if (line.position == edited->cursor.first + 1 && !text->phrase)
            edited->left = mark.x;
        if (line.position <= edited->cursor.end)
            edited->right = line.advance;
    }
    edited->width = line.advance;
}

/* They tell a value that Up and Down change as a whole from one that only has the focus. */
static void draw_arrows(const Field *field, int left, Bitmap *shades)
{
    Rect box = field_box(field);
    int middle = box.y + (box.height - 1) / 2;
    if (box.height < 2 * ARROW_HEIGHT + 3 || left < 0 || left + ARROW_WIDTH > box.width)
        return;
    for (int row = 0; row < ARROW_HEIGHT; row++) {
        Rect line = {box.x + left + row, middle - 1 - row, ARROW_WIDTH - 2 * row, 1};
        shades_fill(shades, line, field->layout->colour);
        line.y = middle + 1 + row;
        shades_fill(shades, line, field->layout->colour);
    }
}

void cursor_draw(const Field *field, Bitmap *shades)
{
    EditedLine edited;
    lay_out(field, &edited);
    Rect box = field_box(field);
    int start = MIN_OF(text_start_of_line(field, edited.line, 0, box), box.width - edited.right);
    GlyphLine line = edited.line;
    for (ScreenMark mark; glyph_line_next(&line, &mark);)
        text_put_glyph(field, mark.glyph, start + mark.x, edited.baseline - mark.y, box,
                       (GlyphTarget){.shades = shades});

    int left = CLAMP(start + edited.left, 0, box.width),
        right = CLAMP(start + edited.right, left, box.width);
    shades_invert(shades, (Rect){box.x + left, box.y, right - left, box.height});
    shades_fill(shades, (Rect){box.x, box.y + box.height - 1, box.width, 1}, field->layout->colour);
    int after = start + edited.width + 2;
    draw_arrows(field, after + ARROW_WIDTH <= box.width ? after : start - 2 - ARROW_WIDTH, shades);
}

static void put_character(const Field *field, TextFont font, uint32_t code, int column,
                          int baseline, CellFrame *frame)
{
    text_put_glyph(field, font_character(font, code)->glyph, column, baseline, field_box(field),
                   (GlyphTarget){.frame = frame});
}

static void draw_inverted_cells(const Field *field, const EditedLine *edited, CellFrame *frame)
{
    Rect box = field_box(field);
    int start = MIN_OF(text_start_of_line(field, edited->line, 0, box), box.width - edited->right);
    int row = box.y + CLAMP(edited->baseline - 1, 0, box.height - 1);
    GlyphLine line = edited->line;
    for (ScreenMark mark; glyph_line_next(&line, &mark);)
        text_put_glyph(field, mark.glyph, start + mark.x, edited->baseline, box,
                       (GlyphTarget){.frame = frame});
    for (int x = MAX_OF(start + edited->left, 0); x < MIN_OF(start + edited->right, box.width); x++)
        cell_frame_invert(frame, box.x + x, row);
}

void cursor_draw_cells(const Field *field, CellFrame *frame)
{
    EditedLine edited;
    lay_out(field, &edited);
    /* In an address, a bracket takes the place of the point beside it. */
    bool is_address = input_of(field)->type == INPUT_IPV4 && edited.cursor.end != SIZE_MAX;
    int opening = is_address && field->cursor > 0 ? 0 : 1,
        closing = is_address && field->cursor < 3 ? 0 : 1;
    int room = field->layout->width, spare = room - (edited.width + opening + closing);
    if (spare < 0 && (input_of(field)->type != INPUT_TEXT || room < 3)) {
        draw_inverted_cells(field, &edited, frame);
        return;
    }
    int start =
        spare >= 0 ? spare * (text_of(field)->align % 3) / 2 : MIN_OF(room - (edited.right + 2), 0);
    GlyphLine line = edited.line;
    for (ScreenMark mark; glyph_line_next(&line, &mark);) {
        int shift = (mark.x >= edited.left ? opening : 0) + (mark.x >= edited.right ? closing : 0);
        text_put_glyph(field, mark.glyph, start + mark.x + shift, edited.baseline, field_box(field),
                       (GlyphTarget){.frame = frame});
    }
    put_character(field, edited.text.font, '[', start + edited.left + opening - 1, edited.baseline,
                  frame);
    put_character(field, edited.text.font, ']', start + edited.right + opening, edited.baseline,
                  frame);
}

void focus_mark_cells(const Field *field, TextRoom room, CellFrame *frame)
{
    FittedText text;
    text_fit(field, field->value, room, &text);
    GlyphLine line = text.lines.count > 0 ? fitted_line(&text, 0) : (GlyphLine){.font = text.font};
    int start = text_start_of_line(field, line, 0, room.area),
        end = start + glyph_line_extent(line).right;
    int baseline = line_baseline(text.spacing, 0, 1);
    if (start > 0 || end == 0)
        put_character(field, text.font, '>', MAX_OF(start - 1, 0), baseline, frame);
    else if (end < room.area.width)
        put_character(field, text.font, '<', end, baseline, frame);
    else
        cell_frame_invert(frame, room.area.x,
                          room.area.y + CLAMP(baseline - 1, 0, room.area.height - 1));
}
