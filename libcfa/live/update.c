/*
 * Keeping a module up to date with a screen. Changed values are sent first, and losslessly.
 * Scrolling text, videos and the refresh, which slowly repaints every row, each get a small budget
 * of bytes in an update, so that the next value never has long to wait.
 *
 * A step of scrolling may need several updates. The module is then left in manual flush between
 * them, so that the step appears whole. Only a value or a video that cannot wait shows it early.
 */
#include "formats/plan/delta.h"
#include "formats/protocol/wire.h"
#include "libcfa/display/canvas.h"
#include "libcfa/live/screen.h"
#include "libcfa/live/update_cells.h"

#include <stdlib.h>
#include <string.h>

enum {
    REFRESH_MS = 10000,
    REFRESH_ROWS_MIN = 2,
    REFRESH_TURN_MS = 200,
    VIDEO_TURN_MS = 35,
    VIDEO_TURN_BYTES_MIN = 150,  /* fewer would be spent mostly on headers */
    VIDEO_DELAY_MAX_US = 500000, /* the longest that changing values may hold a video up */
    SCROLL_TURN_MS = 18,
    SCROLL_TURN_BYTES_MIN = 80,
    SCROLL_DELAY_MAX_US = 100000, /* the longest that changing values may hold scrolling up */
    UPDATE_ATTEMPTS = 4,
};

struct Live {
    ShadowScreen mirror;
    Bitmap wanted; /* the picture at the last update, which the mirror may lag; within an update,
                      each plan's goal */
    unsigned drawings; /* module->drawings after that update, to detect other drawing */
    int64_t clock_us, video_us, scroll_us, refreshed_us; /* when each last advanced */
    const Scene *scene; /* that of the last update; it may have been freed */
    DeltaRules rules;
    Delta delta;
    bool is_step_unfinished; /* the mirror has only a part of a step of scrolling */
    bool is_in_batch;        /* the module is in manual flush */
    int refresh_row;
};

typedef struct {
    cfa_module *module;
    Live *live;
    bool must_show;       /* the planned commands have more than a part of a step of scrolling */
    bool is_full_repaint; /* the module's picture and flush mode are both unknown */
} Update;

static size_t bytes_in(const cfa_module *module, size_t milliseconds)
{
    return wire_bytes_per_second(module->info.baud) * milliseconds / 1000;
}

/* Not inlined, since its large Drawing would then be on the stack for a screen of cells too. */
__attribute__((noinline)) static bool draw_all(cfa_module *module, Span commands, int attempts,
                                               cfa_error *error)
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
    Live *live = update->live;
    Span commands = buffer_span(&live->delta.commands);
    if (!buffer_check(&live->delta.commands, error))
        return false;
    if (commands.size == 0 && (!live->is_in_batch || live->is_step_unfinished))
        return true;

    bool needs_batch = update->is_full_repaint || live->is_in_batch || live->is_step_unfinished;
    bool is_one_stream = live->delta.cost == commands.size + live->rules.overhead;
    if (!needs_batch && is_one_stream && canvas_takes_whole(module, commands.size))
        return draw_all(module, commands, 1, error);

    if ((update->is_full_repaint || !live->is_in_batch) && !canvas_begin_batch(module, error))
        return false;
    live->is_in_batch = true;
    bool ok = draw_all(module, commands, update->is_full_repaint ? ATTEMPTS : 1, error);
    if (ok && live->is_step_unfinished)
        return !update->must_show || canvas_flush(module, error);
    /* Stay in manual flush, so that the last complete picture shows until the retry repaints it. */
    if (!ok && !update->is_full_repaint && canvas_may_retry(module, error))
        return false;
    live->is_in_batch = false;
    return canvas_end_batch(module, ok, error);
}

static void copy_area(const Bitmap *from, Rect area, Bitmap *to)
{
    for (int y = area.y; y < area.y + area.height; y++)
        memcpy(&to->pixels[bitmap_index(to, area.x, y)],
               &from->pixels[bitmap_index(from, area.x, y)], (size_t)area.width);
}

static int differences_in(const Bitmap *a, const Bitmap *b, Rect area)
{
    int count = 0;
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            count += a->pixels[bitmap_index(a, x, y)] != b->pixels[bitmap_index(b, x, y)];
    return count;
}

static bool may_scroll(const Field *field)
{
    return field->kind->may_scroll && field->kind->may_scroll(field);
}

/*
 * Plans the changed values exactly. The scene is drawn with the new values, but with the video
 * frames and the scrolling of the last update.
 */
static void plan_values(Live *live, Scene *scene)
{
    const Bitmap *still = scene_draw(scene);
    if (bitmap_equal(still, &live->wanted))
        return;
    bool has_new_text[2 * SCREEN_FIELDS_MAX] = {false};
    const Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++)
        has_new_text[i] =
            may_scroll(field) && differences_in(still, &live->wanted, field_box(field)) > 0;

    Bitmap *goal = &live->wanted;
    for (size_t i = 0; i < PANEL_PIXELS; i++)
        goal->pixels[i] =
            still->pixels[i] != goal->pixels[i] ? still->pixels[i] : live->mirror.bitmap.pixels[i];
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++)
        if (has_new_text[i])
            copy_area(still, field_box(field), goal);
    delta_exact(&live->delta, &live->rules, &live->mirror.bitmap, goal);
}

/* Scrolling text is left out, since a lossy stream would make it unreadable. */
static void plan_videos(Update *update, const Scene *scene, int64_t now_us)
{
    Live *live = update->live;
    Bitmap *goal = &live->wanted;
    *goal = *scene->canvas->ink;
    const Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++)
        if (may_scroll(field))
            copy_area(&live->mirror.bitmap, field_box(field), goal);
    if (bitmap_equal(&live->mirror.bitmap, goal))
        return;
    size_t budget = MAX_OF(bytes_in(update->module, VIDEO_TURN_MS), (size_t)VIDEO_TURN_BYTES_MIN);
    delta_within_budget(&live->delta, &live->rules, &live->mirror, goal, live->delta.cost + budget);
    live->video_us = now_us;
}

/* Plans as many columns of the scrolling text as the budget allows, at about 1.3 bytes a changed
 * pixel. */
static void plan_scrolling(Update *update, const Scene *scene, size_t budget)
{
    Live *live = update->live;
    Bitmap *goal = &live->wanted;
    *goal = live->mirror.bitmap;
    size_t changed = 0;
    live->is_step_unfinished = false;
    const Field *field;
    for (size_t i = 0; (field = scene_shown_field(scene, i)) != NULL; i++) {
        Rect column = {field->layout->x, field->layout->y, 1, field->layout->height};
        for (; may_scroll(field) && column.x < field->layout->x + field->layout->width;
             column.x++) {
            size_t count = (size_t)differences_in(goal, scene->canvas->ink, column);
            if (count > 0 && changed * 13 / 10 >= budget)
                live->is_step_unfinished = true;
            else if (count > 0)
                copy_area(scene->canvas->ink, column, goal);
            changed += count;
        }
    }
    if (budget > 0 && changed > 0)
        delta_exact(&live->delta, &live->rules, &live->mirror.bitmap, goal);
}

static void plan_motion(Update *update, const Scene *scene, int64_t now_us)
{
    Live *live = update->live;
    bool has_values = live->delta.cost > 0;
    if (!has_values || now_us - live->video_us > VIDEO_DELAY_MAX_US)
        plan_videos(update, scene, now_us);
    update->must_show = live->delta.cost > 0;

    size_t budget = 0;
    if (!has_values || now_us - live->scroll_us > SCROLL_DELAY_MAX_US) {
        budget = MAX_OF(bytes_in(update->module, SCROLL_TURN_MS), (size_t)SCROLL_TURN_BYTES_MIN);
        live->scroll_us = now_us;
    }
    plan_scrolling(update, scene, budget);
}

static void plan_changes(Update *update, Scene *scene, int64_t now_us)
{
    Live *live = update->live;
    bool is_exact = update->is_full_repaint || !scene_is_moving(scene) ||
                    (live->is_step_unfinished && scene != live->scene);
    if (!is_exact)
        plan_values(live, scene);
    scene_run_clock(scene, now_us / 1000 - live->clock_us / 1000, live->is_step_unfinished);
    live->clock_us = now_us;
    live->scene = scene;
    live->is_step_unfinished = false;
    const Bitmap *picture = scene_draw(scene);
    if (update->is_full_repaint) {
        delta_add_rows(&live->delta, &live->rules, picture, 0, PANEL_HEIGHT);
        live->mirror.bitmap = *picture;
        live->mirror.known_rows = PANEL_HEIGHT;
    } else if (is_exact) {
        delta_exact(&live->delta, &live->rules, &live->mirror.bitmap, picture);
    } else if (!bitmap_equal(&live->mirror.bitmap, picture)) {
        plan_motion(update, scene, now_us);
    }
    live->wanted = *picture;
}

static void plan_refresh(Update *update, unsigned period_ms, int64_t now_us)
{
    Live *live = update->live;
    int64_t row_us = (int64_t)period_ms * 1000 / PANEL_HEIGHT;
    live->refreshed_us = MAX_OF(live->refreshed_us, now_us - row_us * PANEL_HEIGHT);
    int rows = (int)((now_us - live->refreshed_us) / row_us);
    if (rows < REFRESH_ROWS_MIN)
        return;

    const uint8_t *pixels =
        &live->mirror.bitmap.pixels[bitmap_index(&live->mirror.bitmap, 0, live->refresh_row)];
    Rect area = {0, live->refresh_row, PANEL_WIDTH, MIN_OF(rows, PANEL_HEIGHT - live->refresh_row)};

    size_t budget = bytes_in(update->module, REFRESH_TURN_MS);
    while (area.height > 1 && delta_opaque_cost(&live->rules, pixels, rect_area(area)) > budget)
        area.height--;
    delta_add_rows(&live->delta, &live->rules, &live->mirror.bitmap, area.y, area.height);
    live->refresh_row = (live->refresh_row + area.height) % PANEL_HEIGHT;
    live->refreshed_us += area.height * row_us;
}

/* 0 if there is no refresh. */
static unsigned refresh_period_ms(const cfa_update_options *options)
{
    if (options->flags & CFA_UPDATE_NO_REFRESH)
        return 0;
    return options->refresh_ms ? options->refresh_ms : REFRESH_MS;
}

static bool try_update(Update *update, Scene *scene, const cfa_update_options *options,
                       cfa_error *error)
{
    Live *live = update->live;
    int64_t now_us = module_now_us(update->module);

    delta_clear(&live->delta);
    plan_changes(update, scene, now_us);
    if (!present(update, error))
        return false;

    if (update->is_full_repaint)
        live->refreshed_us = module_now_us(update->module);
    if (update->is_full_repaint || live->is_step_unfinished ||
        options->flags & CFA_UPDATE_NO_REFRESH)
        return true;
    delta_clear(&live->delta);
    plan_refresh(update, refresh_period_ms(options), now_us);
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

/* Sends the rest of an unfinished step, so that the module is not left in manual flush. */
static void finish_step(cfa_module *module)
{
    Live *live = module->live;
    if (!live->is_in_batch || live->mirror.known_rows == 0 || live->drawings != module->drawings)
        return;
    Update update = {.module = module, .live = live};
    cfa_error ignored; /* the caller's own request will fail too */
    live->is_step_unfinished = false;
    module->must_finish = true;
    delta_clear(&live->delta);
    delta_exact(&live->delta, &live->rules, &live->mirror.bitmap, &live->wanted);
    present(&update, &ignored);
    module->must_finish = live->is_in_batch = false;
}

static void free_live(Live *live)
{
    if (live)
        delta_free(&live->delta);
    free(live);
}

/* Takes all the memory that updates need, so that a screen that is running cannot run out. */
static bool start_live(cfa_module *module, cfa_error *error)
{
    Live *live = calloc(1, sizeof *live);
    if (!live || !delta_reserve(&live->delta) ||
        !buffer_reserve(&module->tile, STREAM_HEADER_BYTES + PLAN_PIXELS)) {
        free_live(live);
        return fail_memory(error);
    }
    live->clock_us = module_now_us(module);
    module->live = live;
    module->finish_drawing = finish_step;
    module->free_live = free_live;
    return true;
}

bool cfa_update(cfa_module *module, cfa_screen *screen, const cfa_update_options *options,
                cfa_error *error)
{
    cfa_update_options full_options;
    read_sized_struct(&full_options, sizeof full_options, options);
    if (!module_check_not_cancelled(module, error) || !screen_check_module(screen, module, error))
        return module_result(module, false, error);
    if (screen_model(&screen->scene.file))
        return module_result(
            module, update_cells(module, &screen->scene, refresh_period_ms(&full_options), error),
            error);
    if (!module->live && !start_live(module, error))
        return module_result(module, false, error);

    Live *live = module->live;
    live->rules = (DeltaRules){.rle = !(full_options.flags & CFA_UPDATE_NO_RLE),
                               .transparency = !(full_options.flags & CFA_UPDATE_NO_TRANSPARENCY),
                               .shades = UINT32_MAX,
                               .overhead = wire_command_overhead(module->info.baud)};
    Update update = {
        .module = module,
        .live = live,
        .is_full_repaint = live->mirror.known_rows == 0 || live->drawings != module->drawings,
    };
    module->must_finish = true;
    bool ok = update_with_retries(&update, &screen->scene, &full_options, error);
    module->must_finish = false;

    if (!ok)
        live->mirror.known_rows = 0;
    live->delta.commands.failed = false; /* it has been reported */
    live->drawings = module->drawings;

    return module_result(module, ok, error);
}
