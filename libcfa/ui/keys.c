/* What keys and time do to an interface. */
#include "formats/screen/kinds/list.h"
#include "libcfa/ui/focus.h"
#include "libcfa/ui/navigation.h"
#include "libcfa/ui/values.h"

enum {
    REPEAT_DELAY_MS = 500,
    REPEAT_INTERVAL_MS = 125,
    EDIT_TIMEOUT_MS = 60000,
    GUARD_MS = 500,
    GUARD_AFTER_DRAWING_MS =
        200, /* on a slow link, drawing the popup takes longer than the guard */
};

/* An action that fails was refused when the interface was built, or when cfa run started. */
static void act(cfa_ui *ui, const char *action, Cause cause)
{
    cfa_error refusal;
    if (action && !ui_act(ui, ui_parse_action(ui, action), cause, &refusal))
        ui_notice(ui, refusal.message);
}

static void follow_page_key(cfa_ui *ui, const Layer *layer, cfa_key key)
{
    act(ui, cfa_screen_page_for_key(ui_screen_at(ui, layer->screen)->screen, key), BY_OPERATOR);
}

static bool move_cursor(cfa_ui *ui, Layer *layer, int direction)
{
    InputValue value;
    if (!input_move_cursor(layer->edit.input, direction, &value))
        return false;
    edit_try(ui, layer, &value);
    return true;
}

static void end_edit(cfa_ui *ui, Layer *layer, cfa_key key)
{
    bool follows_key = focus_is_on_only_control(ui, layer);
    if (screen_usual_key(key) == CFA_KEY_ENTER)
        edit_accept(ui, layer);
    else
        edit_cancel(ui, layer);
    if (follows_key)
        follow_page_key(ui, layer, key);
    focus_refresh(ui, layer);
}

/* Returns whether the key may repeat. `held_ms` is 0 for the press itself. */
static bool give_to_edit(cfa_ui *ui, Layer *layer, cfa_key key, int64_t held_ms)
{
    Edit *edit = &layer->edit;
    cfa_key usual = screen_usual_key(key);
    edit->is_untouched = false;
    edit->last_key_ms = ui->now_ms;
    if (usual == CFA_KEY_UP || usual == CFA_KEY_DOWN) {
        InputValue value;
        input_step(edit->input, usual == CFA_KEY_UP ? 1 : -1, held_ms, &value);
        edit_try(ui, layer, &value);
        return true;
    }
    if (usual == CFA_KEY_ENTER || usual == CFA_KEY_EXIT) {
        bool has_four_keys = key != usual; /* and so no Left or Right */
        if (!has_four_keys || !move_cursor(ui, layer, usual == CFA_KEY_ENTER ? 1 : -1))
            end_edit(ui, layer, key);
        return false;
    }
    bool has_cursor =
        input_of(edit->input)->type == INPUT_IPV4 || input_of(edit->input)->type == INPUT_TEXT;
    if (has_cursor)
        move_cursor(ui, layer, key == CFA_KEY_RIGHT ? 1 : -1);
    else if (focus_is_on_only_control(ui, layer))
        follow_page_key(ui, layer, key);
    return has_cursor;
}

static void move_selection(cfa_ui *ui, Layer *layer, Field *control, int direction, int64_t held_ms)
{
    if (control->kind != &list_kind) {
        focus_move(ui, layer, direction);
        return;
    }
    int64_t wanted =
        list_selected(control) + direction * input_stride(control->item_count, held_ms);
    int row = (int)CLAMP(wanted, 0, control->item_count - 1);
    if (row == list_selected(control))
        focus_move(ui, layer, direction);
    ui_share_row(ui, control, row);
}

static void choose(cfa_ui *ui, const Field *list)
{
    ui_share_row(ui, list, list_selected(list));
    ui_add_event(ui, CFA_UI_CHOSE, field_name(list), list->value);
    act(ui, text_find_action(list, list_selected_item(list)), BY_OPERATOR);
}

/* Returns whether the key may repeat. */
static bool press(cfa_ui *ui, cfa_key key, int64_t held_ms)
{
    Layer *layer = ui_top_layer(ui);
    Field *control = focus_field(ui, layer);
    cfa_key usual = screen_usual_key(key);
    layer->waiting_since_ms = ui->now_ms;
    if (layer->edit.input)
        return give_to_edit(ui, layer, key, held_ms);
    if (control && (usual == CFA_KEY_UP || usual == CFA_KEY_DOWN)) {
        move_selection(ui, layer, control, usual == CFA_KEY_DOWN ? 1 : -1, held_ms);
        return true;
    }
    if (control && usual == CFA_KEY_ENTER && control->kind == &list_kind)
        choose(ui, control);
    else if (control && usual == CFA_KEY_ENTER)
        edit_begin(ui, layer);
    else if (held_ms == 0)
        follow_page_key(ui, layer, key);
    return false;
}

static void run_guard(cfa_ui *ui)
{
    PopupGuard *guard = &ui->guard;
    if (guard->stage == GUARD_OPENED)
        *guard = (PopupGuard){GUARD_RUNNING, ui->now_ms + GUARD_MS};
    if (guard->stage == GUARD_OPENED_AND_DRAWN)
        *guard = (PopupGuard){GUARD_ENDING, ui->now_ms + GUARD_MS};
    if (guard->stage == GUARD_DRAWN)
        *guard = (PopupGuard){GUARD_ENDING,
                              MAX_OF(guard->until_ms, ui->now_ms + GUARD_AFTER_DRAWING_MS)};
}

static void take_key(cfa_ui *ui, cfa_key key, bool pressed)
{
    if (pressed || key == ui->held.key)
        ui->held.key = CFA_KEY_NONE;
    bool is_guarded = ui->guard.stage != GUARD_OFF && ui->now_ms < ui->guard.until_ms;
    if (!pressed || is_guarded || ui->stand_in != UI_NONE)
        return;
    ui->guard.stage = GUARD_OFF;
    if (press(ui, key, 0) && ui->file.is_ui)
        ui->held = (HeldKey){key, ui->now_ms, ui->now_ms, ui->now_ms};
}

/* Time that was missed is not made up for, so a slow link never makes a value jump. */
static void repeat_held_key(cfa_ui *ui)
{
    HeldKey *held = &ui->held;
    if (held->key == CFA_KEY_NONE || ui->now_ms - held->since_ms < REPEAT_DELAY_MS ||
        ui->now_ms - held->repeated_ms < REPEAT_INTERVAL_MS)
        return;
    held->repeated_ms = ui->now_ms;
    if (!press(ui, held->key, ui->now_ms - held->since_ms))
        held->key = CFA_KEY_NONE;
}

static void time_edit(cfa_ui *ui, Layer *layer)
{
    Edit *edit = &layer->edit;
    if (edit->last_key_ms == NOT_STARTED)
        edit->last_key_ms = ui->now_ms;
    if (!edit->input || edit->is_untouched || ui->now_ms - edit->last_key_ms < EDIT_TIMEOUT_MS)
        return;
    edit_cancel(ui, layer);
    focus_refresh(ui, layer);
}

/* The screen beneath a popup waits. */
static void time_screen(cfa_ui *ui)
{
    Layer *layer = ui_top_layer(ui);
    if (layer->waiting_since_ms == NOT_STARTED || ui->stand_in != UI_NONE)
        layer->waiting_since_ms = ui->now_ms;
    uint32_t after_ms;
    const char *next = cfa_screen_next_page(ui_screen_at(ui, layer->screen)->screen, &after_ms);
    if (!next || ui->now_ms - layer->waiting_since_ms <= after_ms)
        return;
    layer->waiting_since_ms = ui->now_ms;
    if (layer->edit.input)
        edit_cancel(ui, layer);
    act(ui, next, BY_TIMER);
    focus_refresh(ui, layer);
}

static void move_clock(cfa_ui *ui, uint32_t now_ms)
{
    uint32_t elapsed_ms = now_ms - ui->last_given_ms;
    if (ui->has_time && elapsed_ms <= INT32_MAX) /* a clock that was set back has not moved */
        ui->now_ms += elapsed_ms;
    ui->has_time = true;
    ui->last_given_ms = now_ms;
}

/* Timers run only when no key is waiting, since each key went down before this moment. */
void cfa_ui_key(cfa_ui *ui, cfa_key key, bool pressed, uint32_t now_ms)
{
    move_clock(ui, now_ms);
    run_guard(ui);
    if (key >= CFA_KEY_UP && key <= CFA_KEY_LOWER_RIGHT) {
        take_key(ui, key, pressed);
    } else {
        repeat_held_key(ui);
        time_edit(ui, &ui->base);
        time_edit(ui, &ui->popup);
        time_screen(ui);
    }
    Layer *top = ui_top_layer(ui);
    if (top->waiting_since_ms == NOT_STARTED)
        top->waiting_since_ms = ui->now_ms;
}
