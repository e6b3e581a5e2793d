#include "tools/preview/specimen.h"

#include "formats/files/cff_text.h"
#include "formats/support/utf8.h"
#include "tools/text/unicode.h"

#include <limits.h>
#include <string.h>

enum { SPECIMEN_CHARACTERS_MAX = 2000 };

static int advance_of(const void *font, uint32_t code)
{
    const uint8_t *glyph = cff_glyph(font, code);
    return glyph ? cff_advance(font, glyph) : cff_stand_in_advance(font, code);
}

static bool has_code(const void *font, uint32_t code)
{
    return cff_glyph(font, code) != NULL;
}

CffEncodedText specimen_encode_text(const CffFont *font, const char *text)
{
    Buffer composed = {0};
    text_compose(text, &composed);
    CffEncodedText spelling =
        cff_encode_text(font, "the font", buffer_text(&composed), has_code, font);
    buffer_free(&composed);
    return spelling;
}

void specimen_measure(const CffFont *font, const char *text, TextMeasure *measure)
{
    CffEncodedText spelling = specimen_encode_text(font, text);
    TextLayout layout = {advance_of,  font,       0,
                         PANEL_WIDTH, ALIGN_LEFT, buffer_text(&spelling.codes)};
    *measure = (TextMeasure){
        .lines = text_line_count(layout), .missing = spelling.missing, .notice = spelling.notice};
    measure->height = cff_text_height(font, measure->lines);

    layout.right = INT_MAX;
    for (TextLine line; text_next_line(&layout, &line);)
        measure->width = MAX_OF(measure->width, line.width);
    buffer_free(&spelling.codes);
}

void text_measure_free(TextMeasure *measure)
{
    buffer_free(&measure->missing);
    buffer_free(&measure->notice);
}

static void draw_box(Rect box, Bitmap *screen)
{
    for (int y = 0; y < MIN_OF(box.height, screen->height - box.y); y++)
        for (int x = 0; x < MIN_OF(box.width, screen->width - box.x); x++)
            if (x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1)
                screen->pixels[bitmap_index(screen, box.x + x, box.y + y)] = INK_FULL;
}

static void draw_line(const CffFont *font, unsigned full_ink, TextLine line, int y, Bitmap *screen)
{
    while (line.start < line.end) {
        uint32_t code = utf8_next(&line.start);
        const uint8_t *glyph = cff_glyph(font, code);
        int advance = advance_of(font, code);
        if (glyph)
            cff_draw_glyph(font, glyph, full_ink,
                           (Rect){line.x, y, advance - font->spacing_x, font->cell_height}, screen);
        else if (code == CFF_CODE_BOX)
            draw_box(cff_box_at(font, line.x, y), screen);
        line.x += MAX_OF(advance, 0);
    }
}

size_t specimen_draw(const CffFont *font, const char *text, TextAlign align, Bitmap *screens,
                     size_t most)
{
    CffEncodedText spelling = specimen_encode_text(font, text);
    TextLayout layout = {advance_of, font, 0, PANEL_WIDTH, align, buffer_text(&spelling.codes)};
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
    cff_encoded_text_free(&spelling);
    return count;
}

void specimen_text(const CffFont *font, Buffer *text)
{
    static const char sentence[] = "The quick brown fox jumps over the lazy dog.\n";
    TextMeasure measure;
    specimen_measure(font, sentence, &measure);
    if (measure.notice.size == 0 && measure.height <= PANEL_HEIGHT)
        buffer_printf(text, "%s", sentence);
    text_measure_free(&measure);
    size_t count = 0;
    for (uint32_t code = font->first; code < font->end && count < SPECIMEN_CHARACTERS_MAX; code++) {
        if (cff_glyph(font, code) && code != ' ' && unicode_is_printable(code)) {
            utf8_append(text, cff_character_of(font, code));
            count++;
        }
    }
}
