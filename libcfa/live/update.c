/*
 * Keeping a module up to date with a screen. Changed values are sent first, and losslessly. Videos
 * and the refresh, which slowly repaints every row, each get a small budget of bytes in an update,
 * so that the next value never has long to wait.
 */
#include "formats/plan/delta.h"
#include "formats/protocol/wire.h"
#include "libcfa/display/canvas.h"
#include "libcfa/live/screen.h"
#include "libcfa/module/refusal.h"

#include <stdlib.h>
#include <string.h>

enum {
    REFRESH_MS = 10000,
    REFRESH_ROWS_MIN = 2,
    REFRESH_TURN_MS = 200,
    VIDEO_TURN_MS = 35,
    VIDEO_TURN_BYTES_MIN = 150,  /* fewer would be spent mostly on headers */
    VIDEO_DELAY_MAX_US = 500000, /* the longest that changing values may hold a video up */
    UPDATE_ATTEMPTS = 4,
};

struct Live {
    ShadowScreen mirror;
    Bitmap wanted;     /* the picture at the last update; the mirror lags it in videos */
    unsigned drawings; /* module->drawings after that update, to detect other drawing */
    int64_t clock_us, video_us, refreshed_us; /* when the scene, videos and refresh last advanced */
    int refresh_row;
};

typedef struct {
    cfa_module *module;
    Live *live;
    DeltaRules rules;
    Delta delta;
    bool is_full_repaint; /* the module's picture and flush mode are both unknown */
} Update;

static size_t bytes_in(const cfa_module *module, size_t milliseconds)
{
    return wire_bytes_per_second(module->info.baud) * milliseconds / 1000;
}

static bool draw_all(cfa_module *module, Span commands, int attempts, cfa_error *error)
{
    Drawing drawing;
    while (commands.size > 0)
        if (!drawing_read(&commands, &drawing, error) ||
            !canvas_draw(module, &drawing, attempts, error))
            return false;
    return true;
}

/*
 * Sends the planned commands. A single stream appears all at once anyway; several are sent with
 * manual flush, so that they appear together.
 */
static bool present(Update *update, cfa_error *error)
{
    cfa_module *module = update->module;
    Span commands = buffer_span(&update->delta.commands), rest = commands;
    Drawing first;
    if (!buffer_check(&update->delta.commands, error))
        return false;
    if (commands.size == 0)
        return true;
    if (!drawing_read(&rest, &first, error))
        return false;
    if (!update->is_full_repaint && rest.size == 0 && canvas_takes_whole(module, commands.size))
        return canvas_draw(module, &first, 1, error);

    if (!canvas_begin_batch(module, error))
        return false;
    if (draw_all(module, commands, update->is_full_repaint ? ATTEMPTS : 1, error))
        return canvas_end_batch(module, true, error);
    /* Stay in manual flush, so that the last complete picture shows until the retry repaints it. */
    if (!update->is_full_repaint && canvas_may_retry(module, error))
        return false;
    return canvas_end_batch(module, false, error);
}

/*
 * Plans the changed values exactly. `still` is drawn with the new values, but with the video frames
 * of the last update.
 */
static void plan_values(Update *update, const Bitmap *still)
{
    Live *live = update->live;
    Bitmap goal = live->mirror.bitmap;
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        if (still->pixels[i] != live->wanted.pixels[i])
            goal.pixels[i] = still->pixels[i];
    delta_exact(&update->delta, &update->rules, &live->mirror.bitmap, &goal);
}

static void plan_changes(Update *update, Scene *scene, int64_t now_us)
{
    Live *live = update->live;
    bool is_exact = update->is_full_repaint || !scene_is_moving(scene);
    if (!is_exact && !bitmap_equal(scene_draw(scene), &live->wanted))
        plan_values(update, scene_draw(scene));
    scene_set_time(scene, scene->time_ms + now_us / 1000 - live->clock_us / 1000);
    live->clock_us = now_us;
    live->wanted = *scene_draw(scene);
    if (!update->is_full_repaint && bitmap_equal(&live->mirror.bitmap, &live->wanted))
        return;

    if (is_exact) {
        delta_within_budget(&update->delta, &update->rules, &live->mirror, &live->wanted,
                            DELTA_UNLIMITED);
    } else if (update->delta.cost == 0 || now_us - live->video_us > VIDEO_DELAY_MAX_US) {
        size_t budget =
            MAX_OF(bytes_in(update->module, VIDEO_TURN_MS), (size_t)VIDEO_TURN_BYTES_MIN);
        delta_within_budget(&update->delta, &update->rules, &live->mirror, &live->wanted,
                            update->delta.cost + budget);
        live->video_us = now_us;
    }
}

static void plan_refresh(Update *update, unsigned period_ms, int64_t now_us)
{
    Live *live = update->live;
    int64_t row_us = (int64_t)period_ms * 1000 / PANEL_HEIGHT;
    live->refreshed_us = MAX_OF(live->refreshed_us, now_us - row_us * PANEL_HEIGHT);
    int rows = (int)((now_us - live->refreshed_us) / row_us);
    if (rows < REFRESH_ROWS_MIN)
        return;

    uint8_t pixels[PANEL_PIXELS];
    Rect area = {0, live->refresh_row, PANEL_WIDTH, MIN_OF(rows, PANEL_HEIGHT - live->refresh_row)};
    bitmap_copy_out(&live->mirror.bitmap, area, pixels);
    size_t budget = bytes_in(update->module, REFRESH_TURN_MS);
    while (area.height > 1 && delta_opaque_cost(&update->rules, pixels, rect_area(area)) > budget)
        area.height--;
    delta_add(&update->delta, &update->rules, area, false, pixels, &live->mirror.bitmap);
    live->refresh_row = (live->refresh_row + area.height) % PANEL_HEIGHT;
    live->refreshed_us += area.height * row_us;
}

static bool try_update(Update *update, Scene *scene, const cfa_update_options *options,
                       cfa_error *error)
{
    Live *live = update->live;
    int64_t now_us = module_now_us(update->module);
    if (update->is_full_repaint) {
        bitmap_blank(&live->mirror.bitmap, PANEL_WIDTH, PANEL_HEIGHT);
        live->mirror.known_rows = 0;
    }
    delta_clear(&update->delta);
    plan_changes(update, scene, now_us);
    if (!present(update, error))
        return false;

    if (update->is_full_repaint)
        live->refreshed_us = module_now_us(update->module);
    if (update->is_full_repaint || options->flags & CFA_UPDATE_NO_REFRESH)
        return true;
    delta_clear(&update->delta);
    plan_refresh(update, options->refresh_ms ? options->refresh_ms : REFRESH_MS, now_us);
    return present(update, error);
}

/* After any lost data the module may show anything, or have restarted, so a retry repaints all. */
static bool update_with_retries(Update *update, Scene *scene, const cfa_update_options *options,
                                cfa_error *error)
{
    for (int attempt = 0; attempt < UPDATE_ATTEMPTS; attempt++) {
        if (try_update(update, scene, options, error))
            return true;
        if (!canvas_may_retry(update->module, error))
            break;
        update->is_full_repaint = true;
    }
    return false;
}

static bool start_live(cfa_module *module, cfa_error *error)
{
    if (!check_shows_screens(module->model, error))
        return false;
    module->live = calloc(1, sizeof *module->live);
    if (!module->live)
        return fail_memory(error);
    module->live->clock_us = module_now_us(module);
    return true;
}

bool cfa_update(cfa_module *module, cfa_screen *screen, const cfa_update_options *options,
                cfa_error *error)
{
    cfa_update_options full_options;
    read_sized_struct(&full_options, sizeof full_options, options);
    if (!module_check_not_cancelled(module, error) || (!module->live && !start_live(module, error)))
        return module_result(module, false, error);

    Live *live = module->live;
    Update update = {
        .module = module,
        .live = live,
        .rules = {.rle = !(full_options.flags & CFA_UPDATE_NO_RLE),
                  .transparency = !(full_options.flags & CFA_UPDATE_NO_TRANSPARENCY),
                  .shades = UINT32_MAX,
                  .overhead = wire_command_overhead(module->info.baud)},
        .is_full_repaint = live->mirror.known_rows == 0 || live->drawings != module->drawings,
    };
    module->must_finish = true;
    bool ok = update_with_retries(&update, &screen->scene, &full_options, error);
    module->must_finish = false;

    if (!ok)
        live->mirror.known_rows = 0;
    live->drawings = module->drawings;
    buffer_free(&update.delta.commands);
    return module_result(module, ok, error);
}
