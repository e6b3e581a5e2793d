#include "libcfa/display/player.h"

#include "formats/plan/delta.h"
#include "formats/system/file.h"
#include "libcfa/display/canvas.h"
#include "libcfa/display/pace.h"

#include <stdlib.h>
#include <string.h>

enum {
    REFINE_STEP_US = 250000,       /* how often an inexact, long-lasting frame is refined */
    FIRST_FRAME_WAIT_US = 2000000, /* the longest wait for an exact first frame */
    LAST_FRAME_WAIT_US = 1000000,  /* the time allowed for completing the last frame */
    BUDGET_BYTES_MIN = 256,        /* with less, a frame is dropped to leave time for the next */
    LINK_ERRORS_IN_A_ROW_MAX = 8,
};

struct Player {
    cfa_module *module;
    ClipInfo info;
    PlayerOptions options;
    Pace pace;
    bool started;
    int64_t due_us;      /* when the next frame should appear */
    int64_t returned_us; /* when player_add() last returned */
    Bitmap wanted;       /* the picture that the clip's frames so far add up to */
    ShadowScreen screen; /* the picture that has been sent to the module */
    bool is_exact;       /* `screen` equals `wanted` */
    Drawing drawing;
    Delta delta;
    unsigned frames, dropped, reduced, link_errors, link_errors_in_a_row;
};

static int64_t now_us(const Player *player)
{
    return module_now_us(player->module);
}

static bool is_flipbook(const Player *player)
{
    return player->info.flags & CLIP_FLIPBOOK;
}

static bool prepend_folder(const char *folder, char name[CARD_NAME_MAX + 1], cfa_error *error)
{
    char path[2 * CARD_NAME_MAX + 1];
    snprintf(path, sizeof path, "%.*s%.*s", CARD_NAME_MAX, card_path_from_root(folder),
             CARD_NAME_MAX, name);
    if (!card_path_check(path, error))
        return false;
    memcpy(name, path, strlen(path) + 1);
    return true;
}

Player *player_open(cfa_module *module, const ClipInfo *info, PlayerOptions options,
                    cfa_error *error)
{
    if (!rect_check_on_panel((Rect){options.x, options.y, info->width, info->height}, error))
        return NULL;
    Player *player = calloc(1, sizeof *player);
    if (!player)
        return null_memory(error);
    player->module = module;
    player->info = *info;
    player->options = options;
    player->is_exact = true;
    bitmap_blank(&player->wanted, info->width, info->height);
    player->screen.bitmap = player->wanted;

    int64_t start_us = now_us(player);
    if (!(is_flipbook(player) ? canvas_end_batch(module, true, error)
                              : canvas_begin_batch(module, error))) {
        free(player);
        return NULL;
    }
    player->pace = pace_start(module->info.baud, now_us(player) - start_us);
    return player;
}

static bool draw_at_offset(Player *player, int attempts, cfa_error *error)
{
    player->drawing.x += player->options.x;
    player->drawing.y += player->options.y;
    if (player->options.folder && player->drawing.card_name[0] &&
        !prepend_folder(player->options.folder, player->drawing.card_name, error))
        return false;
    return canvas_draw(player->module, &player->drawing, attempts, error);
}

static bool send_commands(Player *player, Span commands, int attempts, cfa_error *error)
{
    size_t bytes = commands.size, count = 0;
    int64_t start_us = now_us(player);
    for (; commands.size > 0; count++)
        if (!drawing_read(&commands, &player->drawing, error) ||
            !draw_at_offset(player, attempts, error))
            return false;
    pace_learn(&player->pace, bytes, count, now_us(player) - start_us);
    return true;
}

static bool wait_until_due(Player *player, cfa_error *error)
{
    if (!player->started)
        player->due_us = now_us(player);
    player->started = true;
    return traffic_idle(player->module, player->due_us, error);
}

/* Forgets what is on the screen, and sets manual flush again in case the module restarted. */
static bool recover_from_link_error(Player *player, cfa_error *error)
{
    if (!canvas_may_retry(player->module, error))
        return false;
    player->link_errors_in_a_row++;
    if (player->link_errors_in_a_row > LINK_ERRORS_IN_A_ROW_MAX)
        return false;
    player->link_errors++;
    player->screen.known_rows = 0;
    player->is_exact = false;
    return canvas_begin_batch(player->module, error);
}

static bool present(Player *player, Span commands, cfa_error *error)
{
    if (commands.size == 0)
        return true;
    if (!send_commands(player, commands, 1, error))
        return recover_from_link_error(player, error);
    player->link_errors_in_a_row = 0;
    if (!wait_until_due(player, error))
        return false;
    int64_t start_us = now_us(player);
    bool ok = canvas_flush(player->module, error);
    player->pace.round_trip_us = MIN_OF(player->pace.round_trip_us, now_us(player) - start_us);
    return ok;
}

static bool replan(Player *player, size_t budget, cfa_error *error)
{
    const DeltaRules rules = {
        .rle = !(player->info.flags & CLIP_NO_RLE),
        .transparency = !(player->info.flags & CLIP_NO_TRANSPARENCY),
        .shades = UINT32_MAX,
        .overhead = pace_bytes_in(&player->pace, player->pace.round_trip_us),
    };
    delta_clear(&player->delta);
    delta_within_budget(&player->delta, &rules, &player->screen, &player->wanted, budget);
    player->is_exact = player->screen.known_rows == player->info.height &&
                       bitmap_equal(&player->screen.bitmap, &player->wanted);
    return buffer_check(&player->delta.commands, error);
}

/* Sends the best approximation of `wanted` that the link can carry before due_us. */
static bool send_within_time_left(Player *player, bool *drew, cfa_error *error)
{
    int64_t time_us =
        player->started ? player->due_us - now_us(player) : (int64_t)REFINE_STEP_US * 2;
    size_t budget = pace_bytes_in(&player->pace, time_us);
    if (budget < BUDGET_BYTES_MIN + pace_bytes_in(&player->pace, player->pace.round_trip_us))
        return true;
    *drew = true;
    if (!replan(player, budget, error))
        return false;
    return present(player, buffer_span(&player->delta.commands), error);
}

static bool paint_wanted(Player *player, Span commands, size_t *count, cfa_error *error)
{
    for (*count = 0; commands.size > 0; ++*count) {
        if (!drawing_read(&commands, &player->drawing, error))
            return false;
        drawing_paint(&player->drawing, &player->wanted);
    }
    return true;
}

static bool play_streams(Player *player, Span commands, int64_t duration_us, cfa_error *error)
{
    size_t count;
    if (!paint_wanted(player, commands, &count, error))
        return false;
    int64_t time_us =
        player->started ? player->due_us + CLIP_TOLERANCE_US - now_us(player) : FIRST_FRAME_WAIT_US;
    bool drew = player->is_exact && pace_time_us(&player->pace, commands.size, count) <= time_us;
    player->is_exact = drew;
    if (drew)
        player->screen =
            (ShadowScreen){.bitmap = player->wanted, .known_rows = player->info.height};
    bool ok = drew ? present(player, commands, error) : send_within_time_left(player, &drew, error);
    if (!ok)
        return false;
    bool was_exact = player->is_exact;

    if (!player->started && !wait_until_due(player, error))
        return false;
    int64_t end_us = player->due_us + duration_us;
    while (!player->is_exact && player->due_us + REFINE_STEP_US < end_us) {
        player->due_us += REFINE_STEP_US;
        if (!send_within_time_left(player, &drew, error))
            return false;
    }
    player->due_us = end_us;
    if (!drew)
        player->dropped++;
    else if (!was_exact)
        player->reduced++;
    return true;
}

static bool play_card_file(Player *player, Span commands, int64_t duration_us, cfa_error *error)
{
    if (!wait_until_due(player, error))
        return false;
    player->due_us += duration_us;
    player->is_exact = now_us(player) < player->due_us;
    if (player->is_exact)
        return send_commands(player, commands, 1, error);
    player->dropped++;
    delta_clear(&player->delta); /* the frame is saved for finish(), in case it is the last */
    buffer_add(&player->delta.commands, commands.data, commands.size);
    return true;
}

/*
 * Postpones a late frame by the time spent waiting for the live source. If the screen is inexact
 * and the source is slow, it also allows time for refining the picture.
 */
static void adjust_clock_for_live_source(Player *player, int64_t duration_us)
{
    int64_t arrived_us = now_us(player), waited_us = arrived_us - player->returned_us;
    player->due_us += CLAMP(arrived_us - player->due_us, 0, waited_us);
    if (!player->is_exact && waited_us > duration_us / 2)
        player->due_us = MAX_OF(player->due_us, arrived_us + REFINE_STEP_US);
}

bool player_add(Player *player, const ClipFrame *frame, cfa_error *error)
{
    int64_t duration_us = (int64_t)frame->duration_ms * 1000;
    if (player->options.live && player->started)
        adjust_clock_for_live_source(player, duration_us);
    player->frames++;

    bool ok = module_check_not_cancelled(player->module, error);
    if (ok && is_flipbook(player))
        ok = play_card_file(player, frame->commands, duration_us, error);
    else if (ok)
        ok = play_streams(player, frame->commands, duration_us, error);
    player->returned_us = now_us(player);
    return module_result(player->module, ok, error);
}

/* The last frame stays on the screen, so it gets a little extra time to be completed in. */
static bool finish(Player *player, cfa_error *error)
{
    if (!player->is_exact) {
        size_t budget = pace_bytes_in(&player->pace, LAST_FRAME_WAIT_US);
        if (!is_flipbook(player) && !replan(player, budget, error))
            return false;
        if (!send_commands(player, buffer_span(&player->delta.commands), ATTEMPTS, error))
            return false;
        if (!canvas_flush(player->module, error))
            return false;
    }
    return wait_until_due(player, error);
}

static void report_playback_problems(const Player *player)
{
    if (player->link_errors > 0)
        module_notice(player->module, "the link lost data %u time%s; the picture was repainted",
                      player->link_errors, player->link_errors == 1 ? "" : "s");
    if (player->dropped + player->reduced > 0)
        module_notice(
            player->module, "%sof %u frames, %u were dropped and %u lost detail, to keep time%s",
            player->link_errors ? "" : "the link is too slow for this clip: ", player->frames,
            player->dropped, player->reduced,
            player->link_errors || is_flipbook(player) ? ""
                                                       : "; cfa video --link makes one to fit");
}

bool player_close(Player *player, bool ok, cfa_error *error)
{
    cfa_module *module = player->module;
    ok = canvas_end_batch(module, ok && finish(player, error), error);
    report_playback_problems(player);
    delta_free(&player->delta);
    free(player);
    return ok;
}

static bool play_frames(Player *player, ClipReader *reader, unsigned loops, cfa_error *error)
{
    uint64_t total = (uint64_t)loops * player->info.frame_count;
    for (uint64_t played = 0; loops == 0 || played < total; played++) {
        ClipFrame frame;
        size_t count;
        /* Checked again, in case the file is overwritten while it plays. */
        if (!clip_reader_next(reader, &frame, error))
            return false;
        if (!clip_check_frame(&player->info, frame.commands, &count, error))
            return false;
        if (!player_add(player, &frame, error))
            return false;
        if (frame.commands.size == 0 && !wait_until_due(player, error))
            return false;
    }
    return true;
}

bool player_play_file(cfa_module *module, FILE *file, const char *name, PlayerOptions options,
                      unsigned loops, cfa_error *error)
{
    ClipReader *reader = clip_reader_open(file, error);
    if (!reader)
        return fail_in(error, "%s", name);
    Player *player = player_open(module, clip_reader_info(reader), options, error);
    bool ok = player && player_close(player, play_frames(player, reader, loops, error), error);
    clip_reader_close(reader);
    return module_result(module, ok, error);
}

bool cfa_play(cfa_module *module, const char *path, int x, int y, unsigned loops, cfa_error *error)
{
    FILE *file = file_open(path, error);
    if (!file)
        return false;
    bool ok = player_play_file(module, file, path, (PlayerOptions){.x = x, .y = y}, loops, error);
    fclose(file);
    return ok;
}
