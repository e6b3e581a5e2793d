#include "tools/preview/specimen.h"

#include "formats/support/utf8.h"

#include <limits.h>
#include <string.h>

enum { SPECIMEN_CHARACTERS_MAX = 2000 };

static int advance_of(const void *font, uint32_t code)
{
    const uint8_t *glyph = cff_glyph(font, code);
    return glyph ? cff_advance(font, glyph) : -1;
}

void specimen_measure(const CffFont *font, const char *text, TextMeasure *measure)
{
    TextLayout layout = {advance_of, font, 0, PANEL_WIDTH, ALIGN_LEFT, text};
    *measure = (TextMeasure){.lines = text_line_count(layout)};
    measure->height = cff_text_height(font, measure->lines);
    layout.right = INT_MAX;
    for (TextLine line; text_next_line(&layout, &line);)
        measure->width = MAX_OF(measure->width, line.width);
    while (*text) {
        char character[UTF8_MAX + 1];
        uint32_t code = utf8_next(&text);
        utf8_encode(code == UTF8_INVALID ? 0xFFFD : code, character);
        if (!cff_glyph(font, code) && !unicode_is_control(code) &&
            !strstr(buffer_text(&measure->missing), character))
            buffer_printf(&measure->missing, "%s", character);
    }
}

static void draw_line(const CffFont *font, unsigned full_ink, TextLine line, int y, Bitmap *screen)
{
    while (line.start < line.end) {
        const uint8_t *glyph = cff_glyph(font, utf8_next(&line.start));
        if (!glyph)
            continue;
        int advance = cff_advance(font, glyph);
        cff_draw_glyph(font, glyph, full_ink,
                       (Rect){line.x, y, advance - font->spacing_x, font->cell_height}, screen);
        line.x += advance;
    }
}

size_t specimen_draw(const CffFont *font, const char *text, TextAlign align, Bitmap *screens,
                     size_t most)
{
    TextLayout layout = {advance_of, font, 0, PANEL_WIDTH, align, text};
    unsigned full_ink = cff_full_ink(font);
    size_t count = 1;
    int y = 0;
    bitmap_blank(screens, PANEL_WIDTH, PANEL_HEIGHT);
    for (TextLine line; text_next_line(&layout, &line); y += cff_line_height(font)) {
        if (y > 0 && y + font->cell_height > PANEL_HEIGHT) {
            if (count == most)
                break;
            bitmap_blank(&screens[count++], PANEL_WIDTH, PANEL_HEIGHT);
            y = 0;
        }
        draw_line(font, full_ink, line, y, &screens[count - 1]);
    }
    return count;
}

void specimen_text(const CffFont *font, Buffer *text)
{
    static const char sentence[] = "The quick brown fox jumps over the lazy dog.\n";
    TextMeasure measure;
    specimen_measure(font, sentence, &measure);
    if (measure.missing.size == 0 && measure.height <= PANEL_HEIGHT)
        buffer_printf(text, "%s", sentence);
    buffer_free(&measure.missing);
    size_t count = 0;
    for (uint32_t code = font->first; code < font->end && count < SPECIMEN_CHARACTERS_MAX; code++) {
        if (cff_glyph(font, code) && code != ' ' && unicode_is_printable(code)) {
            utf8_append(text, code);
            count++;
        }
    }
}
