#include "formats/screen/text/fitting.h"

#include "formats/screen/number.h"
#include "formats/screen/text/value.h"

#include <string.h>

static const ScreenPhrase *find_phrase(const Field *field, const char *value, bool wants_whole)
{
    const ScreenPhrase *all = screen_row(field->file, TABLE_PHRASES, text_of(field)->phrases.first);
    const ScreenPhrase *end = all + text_of(field)->phrases.count;
    for (const ScreenPhrase *phrase = all; phrase < end; phrase++) {
        if (strcmp(screen_string(field->file, phrase->original), value) != 0)
            continue;
        bool whole_is_next = phrase + 1 < end && phrase[1].original == phrase->original;
        return wants_whole && whole_is_next ? phrase + 1 : phrase;
    }
    return NULL;
}

GlyphLine fitted_line(const FittedText *text, int position)
{
    if (!text->phrase)
        return (GlyphLine){.font = text->font, .run = text->lines.runs[position]};
    return (GlyphLine){
        .font = text->font,
        .shaped = screen_row(text->font.file, TABLE_LINES, text->phrase->lines.first + position)};
}

int fitted_excess_height(const FittedText *text, TextRoom room)
{
    int count = text->visible_lines;
    if (count == 0)
        return 0;
    int top =
        line_baseline(text->spacing, 0, count) - glyph_line_extent(fitted_line(text, 0)).above;
    int bottom = line_baseline(text->spacing, count - 1, count) +
                 glyph_line_extent(fitted_line(text, count - 1)).below;
    return MAX_OF(-top, 0) + MAX_OF(bottom - room.area.height, 0);
}

static int width_of(const void *font, TextRun run)
{
    Extent extent = glyph_line_extent((GlyphLine){.font = *(const TextFont *)font, .run = run});
    return extent.right - extent.left;
}

void fitted_mask_split_number(FittedText *text, TextRoom room)
{
    if (!text->phrase)
        lines_mask_split_number(&text->codes,
                                &(TextArea){width_of, &text->font, room.area.width, 1});
}

static bool has_same_shape(const ScreenFile *file, const ScreenGlyph *a, const ScreenGlyph *b)
{
    if (a->width != b->width || a->height != b->height || a->top != b->top)
        return false;
    return memcmp(screen_row(file, TABLE_PIXELS, a->coverage),
                  screen_row(file, TABLE_PIXELS, b->coverage),
                  (size_t)a->width * (size_t)a->height) == 0;
}

/* A phrase keeps only its glyphs, so an ASCII character is known by its shape. Any other gives '?'.
 */
static uint32_t character_of_glyph(TextFont font, int32_t position)
{
    const ScreenGlyph *glyph = screen_row(font.file, TABLE_GLYPHS, position);
    const ScreenCharacter *all =
        screen_row(font.file, TABLE_CHARACTERS, font.row->characters.first);
    for (int32_t i = 0; i < font.row->characters.count && all[i].code <= '~'; i++)
        if (has_same_shape(font.file, glyph, screen_row(font.file, TABLE_GLYPHS, all[i].glyph)))
            return (uint32_t)all[i].code;
    return '?';
}

static TextRun characters_of_line(FittedText *text, GlyphLine line)
{
    if (!text->phrase)
        return line.run;
    CodePoints *codes = &text->codes;
    codes->count = 0;
    for (ScreenMark mark; codes->count < COUNT_OF(codes->codes) && glyph_line_next(&line, &mark);)
        codes->codes[codes->count++] = character_of_glyph(text->font, mark.glyph);
    return (TextRun){codes->codes, codes->count, false};
}

static GlyphRange range_inside_room(GlyphLine line, TextRoom room, int start)
{
    GlyphRange inside = {0, SIZE_MAX};
    for (ScreenMark mark; inside.end == SIZE_MAX && glyph_line_next(&line, &mark);) {
        const ScreenGlyph *glyph = screen_row(line.font.file, TABLE_GLYPHS, mark.glyph);
        int left = start + mark.x + glyph->left;
        if (left < 0)
            inside.first = line.position;
        if (left + glyph->width > room.area.width)
            inside.end = line.position - 1;
    }
    return inside;
}

GlyphRange fitted_range_without_split_numbers(FittedText *text, TextRoom room, int start)
{
    GlyphLine line = fitted_line(text, 0);
    GlyphRange inside = range_inside_room(line, room, start), drawn = {0, SIZE_MAX};
    TextRun run = characters_of_line(text, line);
    TextRun left = inside.first > 0 ? number_around(run, inside.first - 1) : (TextRun){0};
    TextRun right = inside.end < run.count ? number_around(run, inside.end) : (TextRun){0};
    if (left.count > 0)
        drawn.first = (size_t)(left.codes - run.codes) + left.count;
    if (right.count > 0)
        drawn.end = (size_t)(right.codes - run.codes);
    return drawn;
}

static void choose_size(const Field *field, const ScreenSize *size, FittedText *text)
{
    text->font = (TextFont){field->file, screen_row(field->file, TABLE_FONTS, size->font)};
    text->spacing =
        (LineSpacing){size->baseline, text->font.row->line_height, text_of(field)->align};
}

static void lay_out(const Field *field, const char *shown, TextRoom room, FittedText *text)
{
    TextArea area = {width_of, &text->font, room.area.width, room.lines};
    if (room.scrolls)
        area = text_area_for_scrolling(area, text_of(field)->flags & TEXT_WRAPS);
    code_points_from_text(shown, area.lines, false, &text->codes);
    lines_break(&text->codes, &area, &text->lines);
    text->visible_lines = MIN_OF(text->lines.count, room.lines);
}

static bool is_whole(const FittedText *text, TextRoom room)
{
    return !text->lines.is_cut && !text->lines.has_lost_number &&
           fitted_excess_height(text, room) == 0;
}

const char *text_translation_of(const Field *field, const char *value, ShownText *room)
{
    Rows rows = text_of(field)->translations;
    const char *found = value;
    size_t longest = 0; /* of the patterns that match, the one that says most wins */
    for (int32_t i = 0; i < rows.count; i++) {
        const ScreenTranslation *entry =
            screen_row(field->file, TABLE_TRANSLATIONS, rows.first + i);
        const char *original = screen_string(field->file, entry->original),
                   *translation = screen_string(field->file, entry->translation);
        if (strcmp(original, value) == 0)
            return translation;
        if (text_of(field)->flags & TEXT_HAS_PATTERNS && strlen(original) > longest &&
            shown_text_from_pattern(original, translation, value, room)) {
            longest = strlen(original);
            found = room->text;
        }
    }
    return found;
}

static void fit_live_value(const Field *field, const char *value, TextRoom room, FittedText *text)
{
    const TextParameters *parameters = text_of(field);
    ShownText translation, shown;
    shown_text_make(field->file, parameters, screen_string(field->file, parameters->template_text),
                    text_translation_of(field, value, &translation), &shown);
    text->phrase = NULL;
    lay_out(field, shown.text, room, text);
    for (int32_t i = 0; i < parameters->smaller_sizes.count && !is_whole(text, room); i++) {
        const ScreenSize *size =
            screen_row(field->file, TABLE_SIZES, parameters->smaller_sizes.first + i);
        choose_size(field, size, text);
        room.lines = size->lines;
        lay_out(field, shown.text, room, text);
    }
}

static bool is_old_cut_number(const Field *field, const char *value, TextRoom room,
                              FittedText *text)
{
    double number;
    if (!(text_of(field)->flags & TEXT_MAY_HAVE_CUT_NUMBERS) ||
        reading_parse(value, &number) == READING_OTHER)
        return false;
    fit_live_value(field, value, room, text);
    return text->lines.has_lost_number;
}

void text_fit(const Field *field, const char *value, TextRoom room, FittedText *text)
{
    choose_size(field, &(ScreenSize){text_of(field)->font, text_of(field)->baseline, room.lines},
                text);
    const ScreenPhrase *phrase = find_phrase(field, value, room.scrolls);
    if (!phrase || is_old_cut_number(field, value, room, text)) {
        fit_live_value(field, value, room, text);
        return;
    }
    text->phrase = phrase;
    text->lines = (TextLines){.count = phrase->lines.count};
    text->visible_lines =
        room.scrolls ? MIN_OF(phrase->lines.count, room.lines) : phrase->lines.count;
}
