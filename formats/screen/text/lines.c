#include "formats/screen/text/lines.h"

#include "formats/draw/characters.h"

#include <string.h>

void code_points_from_text(const char *text, int lines, bool keeps_invisible, CodePoints *codes)
{
    codes->count = 0;
    while (*text && codes->count < COUNT_OF(codes->codes)) {
        uint32_t code = utf8_next(&text);
        if (code == '\r' || (!keeps_invisible && character_is_invisible(code)))
            continue;
        bool is_blank = code == '\t' || (code == '\n' && lines == 1);
        codes->codes[codes->count++] = is_blank ? ' ' : code;
    }
}

TextArea text_area_for_scrolling(TextArea area, bool wraps)
{
    if (wraps)
        area.lines = PANEL_HEIGHT;
    else
        area.width = SCREEN_REACH_MAX / 4;
    return area;
}

static bool fits(const TextArea *area, TextRun run)
{
    return area->width_of(area->context, run) <= area->width;
}

static size_t longest_start(const TextArea *area, TextRun run)
{
    size_t fitting = 0, too_long = run.count + 1;
    while (too_long - fitting > 1) {
        run.count = (fitting + too_long) / 2;
        if (fits(area, run))
            fitting = run.count;
        else
            too_long = run.count;
    }
    return fitting;
}

/* For a piece that does not fit. A line that is not the last takes at least one character. */
static size_t wrapping_point(const TextArea *area, TextRun run)
{
    size_t count = longest_start(area, run);
    for (size_t space = count; space > 0; space--)
        if (run.codes[space] == ' ' && number_split_at(run, space).count == 0)
            return space;
    TextRun number = number_split_at(run, count);
    return number.count > 0 && number.codes > run.codes ? (size_t)(number.codes - run.codes)
                                                        : MAX_OF(count, 1);
}

static void replace_with_hash(CodePoints *text, TextRun number)
{
    size_t start = (size_t)(number.codes - text->codes), end = start + number.count;
    text->codes[start] = '#';
    memmove(&text->codes[start + 1], &text->codes[end], (text->count - end) * sizeof *text->codes);
    text->count -= number.count - 1;
}

/* Returns what # must replace if the line ends before `cut`, or a count of 0 if nothing. */
static TextRun number_lost_at(const CodePoints *text, TextRun line, size_t cut, bool is_last)
{
    TextRun number = number_split_at(line, cut);
    if (number.count == 0 && !is_last)
        return number;
    TextRun address = address_around((TextRun){text->codes, text->count, false},
                                     (size_t)(line.codes - text->codes) + cut);
    if (address.count == 0 || address.codes >= line.codes + cut)
        return number;
    const uint32_t *start = MAX_OF(address.codes, line.codes); /* it may begin on an earlier line */
    return (TextRun){start, (size_t)(address.codes + address.count - start), false};
}

/* Returns the text from `at` to the next newline. */
static TextRun paragraph_at(const CodePoints *text, size_t at)
{
    TextRun run = {text->codes + at, 0, false};
    while (at + run.count < text->count && run.codes[run.count] != '\n')
        run.count++;
    return run;
}

/* Adds the line that starts at `at`, and returns where the next starts. */
static size_t add_line(CodePoints *text, size_t at, const TextArea *area, TextLines *lines)
{
    TextRun run = paragraph_at(text, at);
    bool is_last = lines->count + 1 == area->lines, has_more = at + run.count + 1 < text->count;
    size_t next = at + run.count;
    if (!fits(area, run) || (is_last && has_more)) {
        run.has_ellipsis = is_last;
        size_t kept = is_last ? longest_start(area, run) : wrapping_point(area, run);
        TextRun number = number_lost_at(text, run, is_last ? MAX_OF(kept, 1) : kept, is_last);
        if (number.count > 0) {
            replace_with_hash(text, number);
            lines->has_lost_number = true;
            return at;
        }
        for (next = at + kept; next < text->count && text->codes[next] == ' ';)
            next++;
        for (run.count = kept; run.count > 0 && run.codes[run.count - 1] == ' ';)
            run.count--;
    }
    lines->is_cut = run.has_ellipsis;
    lines->runs[lines->count++] = run;
    return next < text->count && text->codes[next] == '\n' ? next + 1 : next;
}

void lines_break(CodePoints *text, const TextArea *area, TextLines *lines)
{
    lines->count = 0;
    lines->is_cut = lines->has_lost_number = false;
    for (size_t at = 0; at < text->count && lines->count < area->lines;)
        at = add_line(text, at, area, lines);
}

void lines_mask_split_number(CodePoints *text, const TextArea *area)
{
    TextRun run = {text->codes, text->count, false};
    TextRun number = number_lost_at(text, run, MAX_OF(longest_start(area, run), 1), true);
    for (size_t i = 0; i < number.count; i++)
        text->codes[(size_t)(number.codes - text->codes) + i] = '#';
}

int line_baseline(LineSpacing spacing, int line, int line_count)
{
    int step = spacing.line_height, down = spacing.align / 3;
    return spacing.baseline - (line_count - 1) * step * down / 2 + line * step;
}

void extent_add_mark(Extent *extent, const ScreenFile *file, const ScreenMark *mark)
{
    const ScreenGlyph *glyph = screen_row(file, TABLE_GLYPHS, mark->glyph);
    extent->left = MIN_OF(extent->left, mark->x + glyph->left);
    extent->right = MAX_OF(extent->right, mark->x + glyph->left + glyph->width);
    if (glyph->height == 0)
        return;
    extent->above = MAX_OF(extent->above, mark->y + glyph->top);
    extent->below = MAX_OF(extent->below, glyph->height - glyph->top - mark->y);
}
