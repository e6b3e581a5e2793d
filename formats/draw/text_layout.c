#include "formats/draw/text_layout.h"

#include "formats/support/utf8.h"

const char *const text_align_names[] = {"left", "centre", "right", NULL};

/* Fills in the line's end and width, and returns where the next line starts. */
static const char *break_line(const TextLayout *layout, TextLine *line)
{
    TextLine to_last_space = {0};
    while (*line->end && *line->end != '\n') {
        const char *next = line->end;
        uint32_t code = utf8_next(&next);
        int advance = layout->advance_of(layout->font, code);
        if (code == ' ' && line->width > 0)
            to_last_space = *line;
        if (line->width > 0 && advance > layout->right - layout->left - line->width) {
            if (!to_last_space.end)
                return line->end;
            *line = to_last_space;
            return line->end + 1;
        }
        line->width += MAX_OF(advance, 0);
        line->end = next;
    }
    return *line->end ? line->end + 1 : line->end;
}

int text_line_count(TextLayout layout)
{
    int count = 0;
    for (TextLine line; text_next_line(&layout, &line);)
        count++;
    return count;
}

bool text_next_line(TextLayout *layout, TextLine *line)
{
    if (!layout->rest)
        return false;
    *line = (TextLine){.start = layout->rest, .end = layout->rest};
    const char *next = break_line(layout, line);
    layout->rest = *next ? next : NULL;

    int spare = MAX_OF(layout->right - layout->left - line->width, 0);
    line->x = layout->left;
    if (layout->align == ALIGN_CENTRE)
        line->x += spare / 2;
    else if (layout->align == ALIGN_RIGHT)
        line->x += spare;
    return true;
}
