/*
 * Exact deltas. A transparent stream skips unchanged pixels cheaply but cannot make one blank; an
 * opaque stream can, but costs bytes for every pixel that it covers. Two plans are made, and the
 * cheaper is used: rectangles of either kind side by side, or a first pass of small opaque ones
 * over the pixels that go blank, with a second pass for the rest.
 */
#include "formats/plan/delta.h"

#include "formats/draw/rle.h"

#include <stdlib.h>

enum { PIECES_MAX = 2048 };

typedef struct {
    Rect area;
    bool transparent;
} DeltaPiece;

typedef struct {
    const DeltaRules *rules;
    const Bitmap *wanted;
    Bitmap changed;     /* non-zero where the screen is wrong */
    Bitmap targets;     /* non-zero where this pass must paint */
    bool blanking_only; /* a later pass paints the other changes */
    DeltaPiece pieces[PIECES_MAX];
    size_t piece_count;
    /* The current rectangle of `wanted` and of `changed`, as packed rows. */
    uint8_t pixels[PANEL_PIXELS], wrong[PANEL_PIXELS];
    uint16_t shortest[PANEL_PIXELS + 1];
} RectangleSearch;

typedef struct {
    size_t cost;
    size_t avoidable; /* the part that an opaque stream spends on pixels that need no paint */
    bool transparent;
} RectangleCost;

void delta_clear(Delta *delta)
{
    buffer_truncate(&delta->commands, 0);
    delta->cost = 0;
}

static size_t fixed_cost(const DeltaRules *rules)
{
    return STREAM_HEADER_BYTES + rules->overhead;
}

size_t delta_opaque_cost(const DeltaRules *rules, const uint8_t *pixels, size_t count)
{
    return fixed_cost(rules) + (rules->rle ? rle_size(pixels, count) : count);
}

void delta_add(Delta *delta, const DeltaRules *rules, Rect area, bool transparent,
               const uint8_t *pixels, Bitmap *shown)
{
    size_t before = delta->commands.size;
    unsigned flags = (rules->rle ? DRAW_RLE : 0U) | (transparent ? DRAW_TRANSPARENT : 0U);
    drawing_write_stream(&delta->commands, area, flags, pixels);
    delta->cost += delta->commands.size - before + rules->overhead;
    bitmap_paint(shown, area, pixels, transparent);
}

static size_t load_rectangle(RectangleSearch *search, Rect area)
{
    bitmap_copy_out(search->wanted, area, search->pixels);
    bitmap_copy_out(&search->changed, area, search->wrong);
    return rect_area(area);
}

/*
 * shortest[i] becomes the length of the shortest transparent stream for the first i pixels. It
 * never falls as i grows, so of all runs that end at i the longest is the best.
 */
static size_t find_shortest(RectangleSearch *search, size_t count)
{
    uint16_t *shortest = search->shortest;
    size_t unchanged_from = 0, equal_from = 0;
    unsigned length = shortest[0] = 0;
    for (size_t i = 0; i < count; i++) {
        unchanged_from = search->wrong[i] ? i + 1 : unchanged_from;
        equal_from = search->pixels[i] == search->pixels[equal_from] ? equal_from : i;
        size_t from = MIN_OF(unchanged_from, equal_from);
        from = i + 1 - from > RLE_RUN_MAX ? i + 1 - RLE_RUN_MAX : from;
        length = MIN_OF(length + 1, shortest[from] + (unsigned)RLE_RUN_BYTES);
        shortest[i + 1] = (uint16_t)length;
    }
    return length;
}

/* Walks back through shortest[], and zeroes the pixels that its runs skip. */
static void mark_skips(RectangleSearch *search, size_t count)
{
    while (count > 0) {
        size_t limit = MIN_OF(count, (size_t)RLE_RUN_MAX), unchanged = 0, equal = 1;
        while (unchanged < limit && !search->wrong[count - 1 - unchanged])
            unchanged++;
        while (equal < limit && search->pixels[count - 1 - equal] == search->pixels[count - 1])
            equal++;
        size_t run = MAX_OF(unchanged, equal);
        if (search->shortest[count] != search->shortest[count - run] + RLE_RUN_BYTES)
            run = 1;
        for (size_t i = 1; unchanged > equal && i <= run; i++)
            search->pixels[count - i] = 0;
        count -= run;
    }
}

static bool needs_blanking(const RectangleSearch *search, size_t count)
{
    unsigned found = 0;
    for (size_t i = 0; i < count; i++)
        found |= (unsigned)(search->wrong[i] != 0) & (unsigned)(search->pixels[i] == 0);
    return found;
}

/* Estimates the bytes that the second pass saves if these pixels are painted now. */
static size_t bytes_saved_later(const RectangleSearch *search, size_t count)
{
    size_t spared = 0;
    for (size_t i = 1; i < count; i++)
        if (search->wrong[i] && search->pixels[i] && search->pixels[i] != search->pixels[i - 1])
            spared++;
    return spared;
}

static RectangleCost rectangle_cost(RectangleSearch *search, Rect area)
{
    const DeltaRules *rules = search->rules;
    size_t count = load_rectangle(search, area);
    size_t opaque_cost = delta_opaque_cost(rules, search->pixels, count);
    if (search->blanking_only) {
        size_t cost = opaque_cost - bytes_saved_later(search, count);
        return (RectangleCost){cost, cost - fixed_cost(rules), false};
    }
    size_t transparent_cost = fixed_cost(rules) + find_shortest(search, count);
    if (transparent_cost < opaque_cost && rules->rle && rules->transparency &&
        !needs_blanking(search, count))
        return (RectangleCost){transparent_cost, 0, true};
    return (RectangleCost){opaque_cost, opaque_cost - transparent_cost, false};
}

/*
 * Returns the middle of the longest stretch of zeros, or 0 if there is none, and sets `width` to
 * its length. Of equally long stretches it prefers the most central.
 */
static int widest_gap(const uint8_t *used, int count, int *width)
{
    int middle = 0;
    *width = 0;
    for (int i = 0, run = 0; i < count; i++) {
        run = used[i] ? 0 : run + 1;
        if (run > *width || (run > 0 && run == *width && i <= count / 2)) {
            *width = run;
            middle = i - run / 2;
        }
    }
    return middle;
}

/*
 * Splits `area` in two along the largest band of rows or columns that needs no paint. If there is
 * none, it splits in halves when `force_split` is set, and otherwise returns false.
 */
static bool split(const Bitmap *targets, Rect area, bool force_split, Rect parts[2])
{
    uint8_t rows[PANEL_HEIGHT] = {0}, columns[PANEL_WIDTH] = {0};
    for (int y = 0; y < area.height; y++) {
        const uint8_t *row = &targets->pixels[bitmap_index(targets, area.x, area.y + y)];
        uint8_t any = 0;
        for (int x = 0; x < area.width; x++) {
            columns[x] |= row[x];
            any |= row[x];
        }
        rows[y] = any;
    }
    int gap_rows, gap_columns;
    int y = widest_gap(rows, area.height, &gap_rows);
    int x = widest_gap(columns, area.width, &gap_columns);
    bool cut_horizontally = gap_rows * area.width >= gap_columns * area.height;
    if (gap_rows == 0 && gap_columns == 0) {
        if (!force_split)
            return false;
        cut_horizontally = area.height >= area.width;
        x = area.width / 2;
        y = area.height / 2;
    }
    parts[0] = cut_horizontally ? (Rect){area.x, area.y, area.width, y}
                                : (Rect){area.x, area.y, x, area.height};
    parts[1] = cut_horizontally ? (Rect){area.x, area.y + y, area.width, area.height - y}
                                : (Rect){area.x + x, area.y, area.width - x, area.height};
    return true;
}

/* Adds at most `max_pieces` rectangles that cover the targets in `area`; returns their cost. */
/* NOLINTNEXTLINE(misc-no-recursion): each call has less of the panel than the one before. */
static size_t cover_targets(RectangleSearch *search, Rect area, size_t max_pieces)
{
    area = bitmap_bounds(&search->targets, area);
    if (area.width == 0)
        return 0;
    RectangleCost whole = rectangle_cost(search, area);
    size_t fixed = fixed_cost(search->rules), first = search->piece_count;
    Rect parts[2];
    if (max_pieces >= 2 && whole.cost > 2 * (fixed + 1) &&
        split(&search->targets, area, whole.avoidable > fixed, parts)) {
        size_t cost = cover_targets(search, parts[0], max_pieces - 1);
        if (cost + fixed < whole.cost) {
            cost += cover_targets(search, parts[1], max_pieces - (search->piece_count - first));
            if (cost < whole.cost)
                return cost;
        }
        search->piece_count = first;
    }
    search->pieces[search->piece_count++] = (DeltaPiece){area, whole.transparent};
    return whole.cost;
}

static void paint_pass(RectangleSearch *search, bool blanking_only, Bitmap *shown, Delta *delta)
{
    bitmap_difference(shown, search->wanted, &search->changed);
    search->targets = search->changed;
    for (size_t i = 0, count = bitmap_size(shown); blanking_only && i < count; i++)
        search->targets.pixels[i] = search->wanted->pixels[i] ? 0 : search->changed.pixels[i];
    search->blanking_only = blanking_only;
    search->piece_count = 0;
    cover_targets(search, bitmap_rect(shown), PIECES_MAX);

    for (size_t i = 0; i < search->piece_count; i++) {
        const DeltaPiece *piece = &search->pieces[i];
        size_t count = load_rectangle(search, piece->area);
        if (piece->transparent) {
            find_shortest(search, count);
            mark_skips(search, count);
        }
        delta_add(delta, search->rules, piece->area, piece->transparent, search->pixels, shown);
    }
}

void delta_exact(Delta *delta, const DeltaRules *rules, Bitmap *shown, const Bitmap *wanted)
{
    RectangleSearch *search = malloc(sizeof *search);
    if (!search) {
        delta->commands.failed = true;
        return;
    }
    search->rules = rules;
    search->wanted = wanted;

    Delta layered = {0}, side_by_side = {0};
    Bitmap scratch = *shown;
    paint_pass(search, true, &scratch, &layered);
    if (layered.cost > 0)
        paint_pass(search, false, &scratch, &layered);
    paint_pass(search, false, shown, &side_by_side);

    const Delta *best =
        layered.cost > 0 && layered.cost < side_by_side.cost ? &layered : &side_by_side;
    buffer_add(&delta->commands, best->commands.data, best->commands.size);
    delta->commands.failed |= layered.commands.failed || side_by_side.commands.failed;
    delta->cost += best->cost;
    buffer_free(&layered.commands);
    buffer_free(&side_by_side.commands);
    free(search);
}
