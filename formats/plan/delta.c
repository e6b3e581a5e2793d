/*
 * Exact deltas. A transparent stream skips unchanged pixels cheaply but cannot make one blank; an
 * opaque stream can, but pays for everything it covers. Two plans compete: rectangles of either
 * kind side by side, or small opaque ones over the pixels that go blank with the rest on top.
 */
#include "formats/plan/delta.h"

#include "formats/draw/rle.h"

#include <stdlib.h>

enum { PATCH_MAX = 2048 };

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
    DeltaPiece patches[PATCH_MAX];
    size_t patch_count;
    uint8_t pixels[PANEL_PIXELS], wrong[PANEL_PIXELS]; /* the rectangle in hand, packed */
    uint16_t shortest[PANEL_PIXELS + 1];
} RectangleSearch;

typedef struct {
    size_t cost;
    size_t avoidable; /* the part that an opaque stream spends on pixels that need no paint */
    bool transparent;
} Price;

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

static size_t take_rectangle(RectangleSearch *search, Rect area)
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

static bool has_blanking(const RectangleSearch *search, size_t count)
{
    unsigned found = 0;
    for (size_t i = 0; i < count; i++)
        found |= (unsigned)(search->wrong[i] != 0) & (unsigned)(search->pixels[i] == 0);
    return found;
}

/* About what the later pass is spared when these pixels are painted now. */
static size_t spared_bytes(const RectangleSearch *search, size_t count)
{
    size_t spared = 0;
    for (size_t i = 1; i < count; i++)
        if (search->wrong[i] && search->pixels[i] && search->pixels[i] != search->pixels[i - 1])
            spared++;
    return spared;
}

static Price price_of(RectangleSearch *search, Rect area)
{
    const DeltaRules *rules = search->rules;
    size_t count = take_rectangle(search, area);
    size_t opaque = delta_opaque_cost(rules, search->pixels, count);
    if (search->blanking_only) {
        size_t cost = opaque - spared_bytes(search, count);
        return (Price){cost, cost - fixed_cost(rules), false};
    }
    size_t skipping = fixed_cost(rules) + find_shortest(search, count);
    if (skipping < opaque && rules->rle && rules->transparency && !has_blanking(search, count))
        return (Price){skipping, 0, true};
    return (Price){opaque, opaque - skipping, false};
}

/* The middle of the longest stretch of zeros, or 0. Of equal stretches, the most central. */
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

/* Cuts along the largest band that needs no paint. Without one, in halves if `anyway`. */
static bool split(const Bitmap *targets, Rect area, bool anyway, Rect parts[2])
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
    bool across = gap_rows * area.width >= gap_columns * area.height;
    if (gap_rows == 0 && gap_columns == 0) {
        if (!anyway)
            return false;
        across = area.height >= area.width;
        x = area.width / 2;
        y = area.height / 2;
    }
    parts[0] =
        across ? (Rect){area.x, area.y, area.width, y} : (Rect){area.x, area.y, x, area.height};
    parts[1] = across ? (Rect){area.x, area.y + y, area.width, area.height - y}
                      : (Rect){area.x + x, area.y, area.width - x, area.height};
    return true;
}

/* Adds at most `room` patches that cover the targets in `area`, and returns their cost. */
/* NOLINTNEXTLINE(misc-no-recursion): each call has less of the panel than the one before. */
static size_t cover(RectangleSearch *search, Rect area, size_t room)
{
    area = bitmap_bounds(&search->targets, area);
    if (area.width == 0)
        return 0;
    Price whole = price_of(search, area);
    size_t fixed = fixed_cost(search->rules), first = search->patch_count;
    Rect parts[2];
    if (room >= 2 && whole.cost > 2 * (fixed + 1) &&
        split(&search->targets, area, whole.avoidable > fixed, parts)) {
        size_t cost = cover(search, parts[0], room - 1);
        if (cost + fixed < whole.cost) {
            cost += cover(search, parts[1], room - (search->patch_count - first));
            if (cost < whole.cost)
                return cost;
        }
        search->patch_count = first;
    }
    search->patches[search->patch_count++] = (DeltaPiece){area, whole.transparent};
    return whole.cost;
}

static void paint_pass(RectangleSearch *search, bool blanking_only, Bitmap *shown, Delta *delta)
{
    bitmap_difference(shown, search->wanted, &search->changed);
    search->targets = search->changed;
    for (size_t i = 0, count = bitmap_size(shown); blanking_only && i < count; i++)
        search->targets.pixels[i] = search->wanted->pixels[i] ? 0 : search->changed.pixels[i];
    search->blanking_only = blanking_only;
    search->patch_count = 0;
    cover(search, bitmap_rect(shown), PATCH_MAX);

    for (size_t i = 0; i < search->patch_count; i++) {
        const DeltaPiece *patch = &search->patches[i];
        size_t count = take_rectangle(search, patch->area);
        if (patch->transparent) {
            find_shortest(search, count);
            mark_skips(search, count);
        }
        delta_add(delta, search->rules, patch->area, patch->transparent, search->pixels, shown);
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
