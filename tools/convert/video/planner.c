#include "tools/convert/video/planner.h"

#include "formats/draw/rle.h"
#include "formats/protocol/wire.h"
#include "tools/convert/picture/tone.h"

#include <stdlib.h>
#include <string.h>

enum {
    BUDGET_PERCENT = 97, /* of the link's capacity; the rest lets a player catch up after a delay */
    MIN_USEFUL_BYTES = 24, /* a frame that cannot carry this many pixel bytes shows nothing */
    REFRESH_DIVISOR = 3,   /* refreshing may take a third of a busy frame */
    REFRESH_SECONDS = 5,
    SERIAL_REFRESH_SECONDS = 10, /* on a serial link, where refreshing costs picture quality */
    SETTLED_FRAMES = 5,          /* a small change that lasts this long is not noise, and is sent */
};

static size_t budget_for(const Planner *planner, double duration_ms)
{
    if (planner->motion->link == UNSET)
        return DELTA_UNLIMITED;
    size_t bytes = (size_t)(wire_bytes_per_second(link_bauds[planner->motion->link]) * duration_ms /
                            1000 * BUDGET_PERCENT / 100);
    size_t flush = FLUSH_BYTES + planner->rules.overhead;
    return bytes > flush ? bytes - flush : 0;
}

static bool is_on_serial(const Planner *planner)
{
    return planner->motion->link != UNSET && link_bauds[planner->motion->link] != BAUD_USB;
}

bool planner_start(Planner *planner, const VideoSettings *settings, cfa_error *error)
{
    const MotionSettings *motion = &settings->motion;
    memset(planner, 0, sizeof *planner);
    planner->motion = motion;
    planner->info.flags =
        (motion->no_rle ? CLIP_NO_RLE : 0U) | (motion->no_transparency ? CLIP_NO_TRANSPARENCY : 0U);
    /* Without --link, commands cost what they would on the fastest serial link. */
    unsigned baud = motion->link == UNSET ? 115200 : link_bauds[motion->link];
    planner->rules =
        (DeltaRules){!motion->no_rle, !motion->no_transparency, 0, wire_command_overhead(baud)};
    for (int level = 0; level < settings->picture.shades; level++)
        planner->rules.shades |= 1U
                                 << (level_to_ink(level, settings->picture.shades) >> SHADE_SHIFT);

    size_t least = STREAM_HEADER_BYTES + planner->rules.overhead +
                   (motion->no_rle ? PANEL_WIDTH : MIN_USEFUL_BYTES);
    if (budget_for(planner, 1000 / motion_max_fps(motion)) < least)
        return fail_usage(error, "%s %s cannot carry %g frames a second; lower %s", OPTION("link"),
                          link_names[motion->link], motion_max_fps(motion), OPTION("fps"));
    return true;
}

/*
 * Keeps a pixel's old value when it is only one shade off, where that saves bytes. The comparison
 * is with what the screen shows, so the error never accumulates.
 */
static void suppress_noise(Planner *planner, Bitmap *wanted)
{
    const uint8_t *shown = planner->screen.bitmap.pixels;
    size_t count = bitmap_size(wanted), start = 0;
    for (size_t i = 0; i <= count; i++) {
        if (i < count) {
            bool kept = wanted->pixels[i] == planner->previous.pixels[i];
            planner->ages[i] = kept ? (uint8_t)MIN_OF(planner->ages[i] + 1, SETTLED_FRAMES) : 0;
            planner->previous.pixels[i] = wanted->pixels[i];
            if (abs(wanted->pixels[i] - shown[i]) <=
                (planner->ages[i] < SETTLED_FRAMES ? 1 << SHADE_SHIFT : 0))
                continue;
        }
        if (i - start > RLE_RUN_BYTES)
            memcpy(wanted->pixels + start, shown + start, i - start);
        start = i + 1;
    }
}

/* The next `count` pixels to repaint, or as many of them as make a rectangle. */
static Rect refresh_area(const Planner *planner, size_t count)
{
    int width = planner->info.width, x = (int)planner->refresh_at % width,
        y = (int)planner->refresh_at / width;
    if (x > 0 || (int)count < width)
        return (Rect){x, y, MIN_OF((int)count, width - x), 1};
    return (Rect){0, y, width, MIN_OF((int)count / width, planner->info.height - y)};
}

/* `area` comes from refresh_area(), so its pixels are contiguous in the bitmap. */
static size_t refresh_cost(const Planner *planner, Rect area)
{
    return delta_opaque_cost(&planner->rules, planner->screen.bitmap.pixels + planner->refresh_at,
                             rect_area(area));
}

static bool refresh_is_due(const Planner *planner)
{
    return planner->refresh_pending >= planner->info.width &&
           planner->screen.known_rows == planner->info.height;
}

/* Sends again what the screen should already show, which is cheap where the picture is coarse. */
static void refresh(Planner *planner, size_t budget)
{
    while (refresh_is_due(planner)) {
        Rect area = refresh_area(planner, (size_t)planner->refresh_pending);
        size_t room = budget - MIN_OF(planner->delta.cost, budget);
        while (area.height > 1 && refresh_cost(planner, area) > room)
            area.height--;
        while (area.width > 0 && refresh_cost(planner, area) > room)
            area.width--;
        if (area.width == 0)
            return;
        uint8_t pixels[PANEL_PIXELS];
        bitmap_copy_out(&planner->screen.bitmap, area, pixels);
        delta_add(&planner->delta, &planner->rules, area, false, pixels, &planner->screen.bitmap);
        planner->refresh_at =
            (planner->refresh_at + rect_area(area)) % bitmap_size(&planner->screen.bitmap);
        planner->refresh_pending -= (double)rect_area(area);
    }
}

static size_t reserve_for_refresh(Planner *planner, uint32_t duration_ms, size_t budget)
{
    double pixels = (double)bitmap_size(&planner->screen.bitmap);
    double seconds = planner->motion->refresh;
    if (seconds == UNSET)
        seconds = is_on_serial(planner) ? SERIAL_REFRESH_SECONDS : REFRESH_SECONDS;
    if (seconds > 0 && planner->info.frame_count > 0)
        planner->refresh_pending =
            MIN_OF(planner->refresh_pending + pixels * duration_ms / 1000 / seconds, pixels);
    if (!refresh_is_due(planner) || planner->motion->exact)
        return 0;
    size_t needed = refresh_cost(planner, refresh_area(planner, (size_t)planner->refresh_pending));
    size_t least =
        MIN_OF(STREAM_HEADER_BYTES + planner->rules.overhead + MIN_USEFUL_BYTES, budget / 2);
    return MIN_OF(needed + needed / 8, MAX_OF(budget / REFRESH_DIVISOR, least));
}

static bool plan_changes(Planner *planner, const Bitmap *picture, size_t budget, cfa_error *error)
{
    Bitmap wanted = *picture;
    bool is_first = planner->info.frame_count == 0;
    if (!planner->motion->exact) {
        /* On a serial link, the budget decides which changes are too small to send. */
        if (!is_first && !is_on_serial(planner))
            suppress_noise(planner, &wanted);
        delta_within_budget(&planner->delta, &planner->rules, &planner->screen, &wanted, budget);
        return true;
    }
    /* Playback is timed from when the first frame is shown, so that frame has no budget. */
    delta_within_budget(&planner->delta, &planner->rules, &planner->screen, &wanted,
                        DELTA_UNLIMITED);
    if (is_first || planner->delta.cost <= budget)
        return true;
    return fail_argument(error,
                         "the frame at %.1f s needs %zu bytes to be exact, and %s %s carries %zu; "
                         "leave out %s, or lower %s",
                         planner->info.duration_ms / 1000.0, planner->delta.cost, OPTION("link"),
                         link_names[planner->motion->link], budget, OPTION("exact"), OPTION("fps"));
}

/* On a saturated serial link, makes the refresh part of the frame's own pixel stream. */
static bool plan_with_refresh(Planner *planner, const Bitmap *picture, size_t budget)
{
    if (!is_on_serial(planner) || planner->motion->exact ||
        planner->screen.known_rows < planner->info.height)
        return false;
    size_t size = bitmap_size(picture),
           count = MIN_OF((size_t)planner->refresh_pending, size - planner->refresh_at);
    count = MIN_OF(count, budget / REFRESH_DIVISOR);
    if (count == 0 || !delta_within_repainting(&planner->delta, &planner->rules, &planner->screen,
                                               picture, budget, planner->refresh_at, count))
        return false;
    planner->refresh_at = (planner->refresh_at + count) % size;
    planner->refresh_pending -= (double)count;
    return true;
}

bool planner_plan(Planner *planner, const Bitmap *picture, uint32_t duration_ms, ClipFrame *frame,
                  cfa_error *error)
{
    if (planner->info.frame_count == 0) {
        planner->info.width = picture->width;
        planner->info.height = picture->height;
        planner->previous_ms = duration_ms;
        bitmap_blank(&planner->screen.bitmap, picture->width, picture->height);
    }
    /* A frame is sent while the previous one is showing. */
    double time_ms = MAX_OF((double)MIN_OF(planner->previous_ms, duration_ms),
                            1000 / motion_max_fps(planner->motion));
    size_t budget = budget_for(planner, time_ms);
    delta_clear(&planner->delta);
    size_t reserve = reserve_for_refresh(planner, duration_ms, budget);
    if (!plan_with_refresh(planner, picture, budget) &&
        !plan_changes(planner, picture, budget - reserve, error))
        return false;
    refresh(planner, budget);

    if (is_on_serial(planner)) {
        planner->previous = *picture;
        planner->screen.previous = &planner->previous;
    }
    planner->previous_ms = duration_ms;
    planner->info.frame_count++;
    planner->info.duration_ms += duration_ms;
    *frame = (ClipFrame){duration_ms, buffer_span(&planner->delta.commands)};
    return buffer_check(&planner->delta.commands, error);
}

void planner_free(Planner *planner)
{
    delta_free(&planner->delta);
}
