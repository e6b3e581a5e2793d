#include "tools/convert/font/joining.h"

#include "formats/draw/bitmap.h"
#include "tools/base/options.h"

enum { FIRST_JOINING = 0x2500, LAST_JOINING = 0x259F, LIGHT_SHADE = 0x2591, DARK_SHADE = 0x2593 };
enum { MEETS_LEFT = 1, MEETS_RIGHT = 2, MEETS_TOP = 4, MEETS_BOTTOM = 8 };

/* A hexadecimal digit of those bits for each character. Dashed and diagonal lines have none. */
static const char edges_met[] = "33CC00000000AAAA999966665555EEEEEEEEDDDDDDDDBBBBBBBB77777777FFFF"
                                "FFFFFFFFFFFF00003CAAA999666555EEEDDDBBB777FFFA956000142814283C3C"
                                "7BBBBBBBFDDDDDDDEFFF7E9A5FFFF6FF";

static int edges_of(uint32_t character)
{
    char digit = edges_met[character - FIRST_JOINING];
    return digit <= '9' ? digit - '0' : digit - 'A' + 10;
}

bool glyph_joins(const Glyph *glyph)
{
    return glyph->character >= FIRST_JOINING && glyph->character <= LAST_JOINING &&
           !glyph->verbatim && glyph->advance > 0 && glyph->width > 0;
}

/* `area` is in the glyph's own pixels. Reading them again for each pixel lets `store` be theirs. */
static void redraw(Glyph *glyph, Rect area, Point (*source_of)(const Glyph *, Point), Buffer *store)
{
    size_t offset = store->size;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            Point from = source_of(glyph, (Point){x, y});
            bool is_inside = rect_fits((Rect){from.x, from.y, 1, 1}, glyph->width, glyph->height);
            buffer_add_u8(store, is_inside ? glyph_row(glyph, from.y)[from.x] : 0);
        }
    }
    glyph->left += area.x;
    glyph->top -= area.y;
    glyph->width = store->failed ? 0 : area.width;
    glyph->height = store->failed ? 0 : area.height;
    glyph->store = store;
    glyph->offset = offset;
}

static Point same_place(const Glyph *glyph, Point at)
{
    (void)glyph;
    return at;
}

void joining_cut_overhang(Glyph *glyph, Buffer *store)
{
    int first = CLAMP(-glyph->left, 0, glyph->width);
    int end = CLAMP(glyph->advance - glyph->left, first, glyph->width);
    redraw(glyph, (Rect){first, 0, end - first, glyph->height}, same_place, store);
    glyph->left = CLAMP(glyph->left, 0, glyph->advance);
}

static int darkest_in(const Glyph *glyph, Rect area)
{
    int darkest = 0;
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            darkest = MAX_OF(darkest, glyph_row(glyph, y)[x]);
    return darkest;
}

bool joining_has_faint_overhang(const Glyph *glyph, int faint)
{
    int first = CLAMP(-glyph->left, 0, glyph->width);
    int end = CLAMP(glyph->advance - glyph->left, first, glyph->width);
    int darkest = MAX_OF(darkest_in(glyph, (Rect){0, 0, first, glyph->height}),
                         darkest_in(glyph, (Rect){end, 0, glyph->width - end, glyph->height}));
    return !glyph->verbatim && end > first && darkest > 0 && darkest <= faint;
}

/* Whether a line ends partway through the outermost pixels, which are then no pattern to continue.
 */
static bool fades_out(const Glyph *glyph, Rect outermost, int step_x, int step_y)
{
    Rect inner = {outermost.x + step_x, outermost.y + step_y, outermost.width, outermost.height};
    return rect_fits(inner, glyph->width, glyph->height) &&
           darkest_in(glyph, outermost) < darkest_in(glyph, inner);
}

static Point continued_place(const Glyph *glyph, Point at)
{
    int edges = edges_of(glyph->character), width = glyph->width, height = glyph->height;
    if (edges & MEETS_LEFT && at.x <= 0)
        at.x = fades_out(glyph, (Rect){0, 0, 1, height}, 1, 0) ? 1 : 0;
    if (edges & MEETS_RIGHT && at.x >= width - 1)
        at.x = width - (fades_out(glyph, (Rect){width - 1, 0, 1, height}, -1, 0) ? 2 : 1);
    if (edges & MEETS_TOP && at.y <= 0)
        at.y = fades_out(glyph, (Rect){0, 0, width, 1}, 0, 1) ? 1 : 0;
    if (edges & MEETS_BOTTOM && at.y >= height - 1)
        at.y = height - (fades_out(glyph, (Rect){0, height - 1, width, 1}, 0, -1) ? 2 : 1);
    return at;
}

/* A shade is a pattern, which would turn into stripes if its edge were continued. */
static Point repeated_place(const Glyph *glyph, Point at)
{
    int width = MAX_OF(glyph->width - glyph->width % 2, 1),
        height = MAX_OF(glyph->height - glyph->height % 2, 1);
    bool is_inside = rect_fits((Rect){at.x, at.y, 1, 1}, glyph->width, glyph->height);
    return is_inside ? at
                     : (Point){(at.x % width + width) % width, (at.y % height + height) % height};
}

void joining_fill_cell(Glyph *glyph, int baseline, int height, Buffer *store)
{
    bool is_shade = glyph->character >= LIGHT_SHADE && glyph->character <= DARK_SHADE;
    Rect cell = {-glyph->left, glyph->top - baseline, glyph->advance, height};
    redraw(glyph, cell, is_shade ? repeated_place : continued_place, store);
}
