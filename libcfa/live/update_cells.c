/*
 * Only cells that changed are sent. Defining a special character changes every cell that shows it,
 * so cells are first moved off a special character, and only then is it given its new pixels.
 */
#include "libcfa/live/update_cells.h"

#include "libcfa/display/text_screen.h"

#include <stdlib.h>
#include <string.h>

enum {
    UNKNOWN = -1,
    BRIDGED_CELLS_MAX = 5, /* to send so many unchanged cells costs less than another packet */
    UPDATE_ATTEMPTS = 3,
};

struct LiveCells {
    int16_t codes[ROWS_MAX][COLUMNS_MAX]; /* what the module has, or UNKNOWN */
    Cell specials[SPECIAL_COUNT];
    bool is_defined[SPECIAL_COUNT];
    bool is_known;
    unsigned drawings, lost; /* the module's counts after the last update */
    int64_t clock_us, checked_us;
    int next_check; /* a row, or after those a special character */
};

typedef struct {
    cfa_module *module;
    LiveCells *live;
    const CellFrame *frame;
    const SpecialSet *wanted;
} CellUpdate;

static int slot_with(const LiveCells *live, const Cell *pixels)
{
    for (int slot = 0; slot < SPECIAL_COUNT; slot++)
        if (live->is_defined[slot] && cell_equal(&live->specials[slot], pixels))
            return slot;
    return UNKNOWN;
}

/* UNKNOWN while the cell's special character is not defined yet. */
static int wanted_code(const CellUpdate *update, int row, int column)
{
    const CellContent *content = &update->frame->cells[row][column];
    return content->rom_code != SCREEN_NONE ? content->rom_code
                                            : slot_with(update->live, &content->pixels);
}

static bool can_improve(const CellUpdate *update, int row, int column)
{
    int code = wanted_code(update, row, column);
    return code != UNKNOWN && code != update->live->codes[row][column];
}

/* Returns one past the last cell of a packet that starts with this one. */
static int end_of_packet(const CellUpdate *update, int row, int start)
{
    int end = start + 1;
    for (int column = end;
         column < update->frame->model->columns && column - end <= BRIDGED_CELLS_MAX; column++) {
        if (can_improve(update, row, column))
            end = column + 1;
        else if (update->live->codes[row][column] == UNKNOWN)
            break;
    }
    return end;
}

static bool send_cells(const CellUpdate *update, int row, int start, int end, cfa_error *error)
{
    Packet text = PACKET(COMMAND_TEXT, (uint8_t)start, (uint8_t)row);
    for (int column = start; column < end; column++)
        text.data[text.length++] = (uint8_t)update->live->codes[row][column];
    return text_screen_write(update->module, &text, error);
}

/* Sends each changed cell whose new content the module can show already. */
static bool send_showable_cells(const CellUpdate *update, cfa_error *error)
{
    const Model *model = update->frame->model;
    for (int row = 0; row < model->rows; row++) {
        for (int start = 0; start < model->columns; start++) {
            if (!can_improve(update, row, start))
                continue;
            int end = end_of_packet(update, row, start);
            for (int column = start; column < end; column++)
                if (can_improve(update, row, column))
                    update->live->codes[row][column] = (int16_t)wanted_code(update, row, column);
            if (!send_cells(update, row, start, end, error))
                return false;
        }
    }
    return true;
}

static bool is_spare(const CellUpdate *update, int slot)
{
    const LiveCells *live = update->live;
    return !live->is_defined[slot] ||
           special_set_find(update->wanted, &live->specials[slot]) == SCREEN_NONE;
}

static bool would_be_wrong(const CellUpdate *update, int row, int column, int slot,
                           const Cell *pixels)
{
    const CellContent *content = &update->frame->cells[row][column];
    return update->live->codes[row][column] == slot &&
           (content->rom_code != SCREEN_NONE || !cell_equal(&content->pixels, pixels));
}

/* How many cells would be neither old nor new, if the slot got these pixels. */
static int count_wrong_cells(const CellUpdate *update, int slot, const Cell *pixels)
{
    int count = 0;
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++)
        count += would_be_wrong(update, i / COLUMNS_MAX, i % COLUMNS_MAX, slot, pixels);
    return count;
}

typedef struct {
    const Cell *pixels; /* NULL if there is nothing left to define */
    int slot, cost;
} Definition;

/* A slot that was never used is best, since a bar is likely to need the pixels of the others again.
 */
static Definition choose_definition(const CellUpdate *update)
{
    Definition best = {NULL, 0, 0};
    for (const Cell *pixels = update->wanted->patterns;
         pixels < update->wanted->patterns + update->wanted->count; pixels++) {
        for (int slot = 0; slot < SPECIAL_COUNT && slot_with(update->live, pixels) == UNKNOWN;
             slot++) {
            int cost = 2 * count_wrong_cells(update, slot, pixels) + update->live->is_defined[slot];
            if (is_spare(update, slot) && (!best.pixels || cost < best.cost))
                best = (Definition){pixels, slot, cost};
        }
    }
    return best;
}

/*
 * Rarely, all eight are in use, and the cells of each spare one need different new ones. Some must
 * then be blank for a few packets, which is better than wrong.
 */
static bool blank_wrong_cells(const CellUpdate *update, Definition definition, cfa_error *error)
{
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++) {
        int row = i / COLUMNS_MAX, column = i % COLUMNS_MAX;
        if (!would_be_wrong(update, row, column, definition.slot, definition.pixels))
            continue;
        update->live->codes[row][column] = ' ';
        if (!send_cells(update, row, column, column + 1, error))
            return false;
    }
    return true;
}

static bool define(const CellUpdate *update, Definition definition, cfa_error *error)
{
    LiveCells *live = update->live;
    if (!blank_wrong_cells(update, definition, error))
        return false;
    /* A model that draws its text as pixels may not redraw the cells by itself. */
    for (int i = 0; update->module->model->number >= 735 && i < ROWS_MAX * COLUMNS_MAX; i++)
        if (live->codes[i / COLUMNS_MAX][i % COLUMNS_MAX] == definition.slot)
            live->codes[i / COLUMNS_MAX][i % COLUMNS_MAX] = UNKNOWN;
    live->specials[definition.slot] = *definition.pixels;
    live->is_defined[definition.slot] = true;
    Packet special = PACKET(COMMAND_SPECIAL_CHARACTER, (uint8_t)definition.slot);
    packet_add(&special, definition.pixels->rows, CELL_HEIGHT);
    return request(update->module, &special, NULL, error);
}

/* Defines all that it can before it sends cells, so that a row takes few packets. */
static bool send_changes(const CellUpdate *update, cfa_error *error)
{
    for (Definition next = choose_definition(update); next.pixels;
         next = choose_definition(update)) {
        if (count_wrong_cells(update, next.slot, next.pixels) > 0) {
            if (!send_showable_cells(update, error))
                return false;
            next = choose_definition(update);
        }
        if (!define(update, next, error))
            return false;
    }
    return send_showable_cells(update, error);
}

static bool start_afresh(const CellUpdate *update, cfa_error *error)
{
    LiveCells *live = update->live;
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++)
        live->codes[i / COLUMNS_MAX][i % COLUMNS_MAX] = UNKNOWN;
    memset(live->is_defined, 0, sizeof live->is_defined);
    live->checked_us = module_now_us(update->module);
    live->is_known = true;
    return text_screen_prepare(update->module, error);
}

/* Reads one row or special character back. That is how a restart, which nothing announces, is
 * noticed. */
static bool check_next_part(const CellUpdate *update, cfa_error *error)
{
    LiveCells *live = update->live;
    const Model *model = update->frame->model;
    int part = live->next_check % (model->rows + SPECIAL_COUNT), slot = part - model->rows;
    live->next_check = part + 1;
    uint8_t codes[COLUMNS_MAX];
    Cell pixels;
    if (slot < 0) {
        if (!text_screen_read_row(update->module, part, codes, error))
            return false;
        for (int column = 0; column < model->columns; column++)
            live->is_known &= codes[column] == live->codes[part][column];
    } else if (!is_spare(update, slot)) {
        if (!text_screen_read_special(update->module, slot, &pixels, error))
            return false;
        live->is_known = cell_equal(&pixels, &live->specials[slot]);
    }
    return true;
}

static bool refresh(const CellUpdate *update, unsigned period_ms, cfa_error *error)
{
    int64_t now_us = module_now_us(update->module);
    if (period_ms == 0 ||
        now_us - update->live->checked_us <
            (int64_t)period_ms * 1000 / (update->frame->model->rows + SPECIAL_COUNT))
        return true;
    update->live->checked_us = now_us;
    if (check_next_part(update, error))
        return true;
    /* A module that refuses to be read is repainted instead, once in each round. */
    update->live->is_known = update->live->next_check != 1;
    return error->status == CFA_ERROR_MODULE;
}

/* A reply may have been lost because the module restarted, so everything is then sent again. */
static bool update_with_retries(const CellUpdate *update, unsigned refresh_ms, cfa_error *error)
{
    LiveCells *live = update->live;
    for (int attempt = 0; attempt < UPDATE_ATTEMPTS; attempt++) {
        bool is_repaint = !live->is_known || live->lost != update->module->lost;
        live->lost = update->module->lost;
        if ((is_repaint && !start_afresh(update, error)) || !send_changes(update, error))
            return false;
        if (!is_repaint && !refresh(update, refresh_ms, error))
            return false;
        if (live->is_known && live->lost == update->module->lost)
            break;
    }
    return true;
}

bool update_cells(cfa_module *module, Scene *scene, unsigned refresh_ms, cfa_error *error)
{
    int64_t now_us = module_now_us(module);
    if (!module->live_cells) {
        module->live_cells = calloc(1, sizeof *module->live_cells);
        if (!module->live_cells)
            return fail_memory(error);
        module->live_cells->clock_us = now_us;
    }
    LiveCells *live = module->live_cells;
    scene_run_clock(scene, now_us / 1000 - live->clock_us / 1000, false);
    live->clock_us = now_us;
    scene_draw_cells(scene);

    if (module->finish_drawing)
        module->finish_drawing(module);
    if (live->drawings != module->drawings)
        live->is_known = false;
    module->must_finish = true;
    bool ok = update_with_retries(
        &(CellUpdate){module, live, &scene->canvas->frame, &scene->canvas->specials}, refresh_ms,
        error);
    module->must_finish = false;
    live->is_known &= ok;
    live->drawings = module->drawings;
    return ok;
}
