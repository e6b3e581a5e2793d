#include "formats/screen/text/drawing.h"

/* `x` and `y` are the glyph's corner within the area. */
static void draw_glyph(const Field *field, const ScreenGlyph *glyph, int x, int y, Rect area,
                       Bitmap *shades)
{
    const uint8_t *coverage = screen_row(field->file, TABLE_PIXELS, glyph->coverage);
    for (int row = MAX_OF(-y, 0); row < MIN_OF(glyph->height, area.height - y); row++) {
        for (int column = MAX_OF(-x, 0); column < MIN_OF(glyph->width, area.width - x); column++) {
            uint8_t *pixel =
                &shades->pixels[bitmap_index(shades, area.x + x + column, area.y + y + row)];
            *pixel = shade_blend(*pixel, (unsigned)field->layout->colour,
                                 coverage[row * glyph->width + column]);
        }
    }
}

void text_put_glyph(const Field *field, int32_t position, int x, int y, Rect area,
                    GlyphTarget target)
{
    const ScreenGlyph *glyph = screen_row(field->file, TABLE_GLYPHS, position);
    x += glyph->left;
    y -= glyph->top;
    if (target.shades)
        draw_glyph(field, glyph, x, y, area, target.shades);
    else if (rect_fits((Rect){x, y, 1, 1}, area.width, area.height))
        cell_frame_put_glyph(target.frame, area.x + x, area.y + y, position);
}

int text_start_of_line(const Field *field, GlyphLine line, int scrolled, Rect area)
{
    Extent extent = glyph_line_extent(line);
    int spare = area.width - (extent.right - extent.left);
    int start = MAX_OF(spare, 0) * (text_of(field)->align % 3) / 2 - extent.left;
    bool starts_at_right = line.shaped && text_of(field)->flags & TEXT_HAS_RIGHT_TO_LEFT_PHRASES;
    if (spare < 0)
        start += starts_at_right ? spare + scrolled : -scrolled;
    return start;
}

static void draw_text(const Field *field, const char *value, TextRoom room, GlyphTarget target)
{
    FittedText text;
    text_fit(field, value, room, &text);
    int scrolled = room.scrolls ? field->scroll.position : 0;
    int first = MIN_OF(scrolled, text.lines.count - text.visible_lines);
    bool wraps = text_of(field)->flags & TEXT_WRAPS;
    bool is_resting =
        room.scrolls && !wraps && (scrolled == 0 || scrolled == field->scroll.distance);
    if (is_resting && scrolled == 0)
        fitted_mask_split_number(&text, room);

    for (int i = 0; i < text.visible_lines; i++) {
        GlyphLine line = fitted_line(&text, first + i);
        int start = text_start_of_line(field, line, wraps ? 0 : scrolled, room.area);
        int baseline = line_baseline(text.spacing, i, text.visible_lines);
        GlyphRange drawn = {0, SIZE_MAX};
        if (is_resting)
            drawn = fitted_range_without_split_numbers(&text, room, start);
        for (ScreenMark mark; glyph_line_next(&line, &mark);)
            if (line.position > drawn.first && line.position <= drawn.end)
                text_put_glyph(field, mark.glyph, start + mark.x, baseline - mark.y, room.area,
                               target);
    }
}

void text_draw(const Field *field, const char *value, TextRoom room, Bitmap *shades)
{
    draw_text(field, value, room, (GlyphTarget){.shades = shades});
}

void text_draw_cells(const Field *field, const char *value, TextRoom room, CellFrame *frame)
{
    draw_text(field, value, room, (GlyphTarget){.frame = frame});
}
