#include "formats/screen/lines.h"

#include "formats/draw/characters.h"

void codes_from_text(const char *text, int lines, bool keeps_invisible, Codes *codes)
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

static bool fits(const Room *room, Piece piece)
{
    return room->width_of(room->context, piece) <= room->width;
}

static size_t longest_start(const Room *room, Piece piece)
{
    size_t fitting = 0, too_long = piece.count + 1;
    while (too_long - fitting > 1) {
        piece.count = (fitting + too_long) / 2;
        if (fits(room, piece))
            fitting = piece.count;
        else
            too_long = piece.count;
    }
    return fitting;
}

/* For a piece that does not fit. A line that is not the last takes at least one character. */
static size_t wrapping_point(const Room *room, Piece piece)
{
    size_t count = longest_start(room, piece);
    for (size_t space = count; space > 0; space--)
        if (piece.codes[space] == ' ')
            return space;
    return MAX_OF(count, 1);
}

int lines_break(const Codes *text, const Room *room, Piece pieces[PANEL_HEIGHT])
{
    const uint32_t *at = text->codes, *end = at + text->count;
    int count = 0;
    while (at < end && count < room->lines) {
        Piece piece = {at, 0, false};
        while (at + piece.count < end && at[piece.count] != '\n')
            piece.count++;
        bool is_last = count + 1 == room->lines, has_more = at + piece.count + 1 < end;

        if (fits(room, piece) && !(is_last && has_more)) {
            at += piece.count;
        } else {
            piece.has_ellipsis = is_last;
            piece.count = is_last ? longest_start(room, piece) : wrapping_point(room, piece);
            at += piece.count;
            while (at < end && *at == ' ')
                at++;
            while (piece.count > 0 && piece.codes[piece.count - 1] == ' ')
                piece.count--;
        }
        if (at < end && *at == '\n')
            at++;
        pieces[count++] = piece;
    }
    return count;
}

Extent marks_extent(const ScreenFile *file, const ScreenMark *marks, int count, int advance)
{
    Extent extent = {0, advance};
    for (int i = 0; i < count; i++) {
        const ScreenGlyph *glyph = screen_row(file, TABLE_GLYPHS, marks[i].glyph);
        extent.left = MIN_OF(extent.left, marks[i].x + glyph->left);
        extent.right = MAX_OF(extent.right, marks[i].x + glyph->left + glyph->width);
    }
    return extent;
}
