#include "libcfa/ui/navigation.h"

#include "formats/screen/kinds/list.h"
#include "libcfa/ui/focus.h"
#include "libcfa/ui/languages.h"
#include "libcfa/ui/values.h"

#include <string.h>

Action ui_parse_action(const cfa_ui *ui, const char *text)
{
    Action action = action_parse(text);
    int screen = action.target == text ? UI_NONE : ui_find_screen(ui, text);
    bool is_own_name = screen != UI_NONE && *ui_screen_at(ui, screen)->name == '@';
    return is_own_name ? (Action){ACTION_SHOW, text} : action;
}

bool ui_check_action(const cfa_ui *ui, Action action, cfa_error *error)
{
    if (action.kind == ACTION_BACK || (action.kind == ACTION_POPUP && !*action.target))
        return true;
    if (action.kind == ACTION_LANGUAGE)
        return ui_find_language(ui, action.target) != UI_NONE ||
               fail_argument(error, "there is no language \"%.60s\"; %s", action.target,
                             ui->file.is_ui ? "cfa inspect lists them"
                                            : "only a .ui has languages");
    int screen = ui_find_screen(ui, action.target);
    if (screen == UI_NONE)
        return fail_argument(error, "there is no screen \"%.60s\"; cfa inspect lists them",
                             action.target);
    return action.kind == ACTION_SHOW || ui_is_popup(ui, screen) ||
           fail_argument(error, "%.60s is no popup; put popup = yes in its [screen]",
                         action.target);
}

static void enter(cfa_ui *ui, Layer *layer, int screen, int focus)
{
    focus_leave(ui, layer);
    *layer = (Layer){.screen = screen, .focus = focus, .waiting_since_ms = NOT_STARTED};
    focus_refresh(ui, layer);
    if (layer == ui_top_layer(ui) || screen == UI_NONE)
        ui->held.key = CFA_KEY_NONE;
}

static void close_popup(cfa_ui *ui)
{
    if (ui->popup.screen == UI_NONE)
        return;
    enter(ui, &ui->popup, UI_NONE, UI_NONE);
    ui->base.waiting_since_ms = NOT_STARTED;
    ui->guard.stage = GUARD_OFF;
}

/* A program may repeat its alarm every second, and must not keep the keys away by that. */
static void open_popup(cfa_ui *ui, int screen, Cause cause)
{
    if (screen == ui->popup.screen || screen == ui->base.screen)
        return;
    enter(ui, &ui->popup, screen, UI_NONE);
    ui->guard.stage = cause == BY_OPERATOR ? GUARD_OFF : GUARD_OPENED;
}

static void remember_visit(cfa_ui *ui)
{
    if (ui->way_length == WAY_BACK_MAX) {
        memmove(ui->way_back, ui->way_back + 1, (WAY_BACK_MAX - 1) * sizeof(PastScreen));
        ui->way_length--;
    }
    const Field *list = screen_find_list_with_keys(ui_scene(ui, ui->base.screen));
    ui->way_back[ui->way_length++] = (PastScreen){(int16_t)ui->base.screen, (int16_t)ui->base.focus,
                                                  (int16_t)(list ? list_selected(list) : UI_NONE)};
}

/* A list of the same name on a later screen may have moved the selection. */
static void return_to(cfa_ui *ui, int depth)
{
    PastScreen visit = ui->way_back[depth];
    ui->way_length = depth;
    const Field *list = screen_find_list_with_keys(ui_scene(ui, visit.screen));
    if (list && visit.row != UI_NONE && visit.row != list_selected(list))
        ui_share_row(ui, list, MIN_OF(visit.row, list->item_count - 1));
    enter(ui, &ui->base, visit.screen, visit.focus);
}

static void go_to(cfa_ui *ui, int screen)
{
    if (screen == ui->base.screen)
        return;
    for (int depth = 0; depth < ui->way_length; depth++) {
        if (ui->way_back[depth].screen == screen) {
            return_to(ui, depth);
            return;
        }
    }
    remember_visit(ui);
    enter(ui, &ui->base, screen, UI_NONE);
}

/* The program may turn the page beneath a popup. A key or a timer that does so is the popup's own.
 */
static void show(cfa_ui *ui, int screen, Cause cause)
{
    /* A popup that is previewed or run alone is the first screen, and has nothing beneath it. */
    if (ui_is_popup(ui, screen) && screen != 0) {
        open_popup(ui, screen, cause);
        return;
    }
    if (cause != BY_PROGRAM)
        close_popup(ui);
    go_to(ui, screen);
}

bool ui_act(cfa_ui *ui, Action action, Cause cause, cfa_error *error)
{
    if (!ui_check_action(ui, action, error))
        return false;
    if (action.kind == ACTION_LANGUAGE) {
        ui_switch_language(ui, ui_find_language(ui, action.target));
        ui_show_setting(ui, SETS_LANGUAGE);
        ui_announce_language(ui);
        return true;
    }
    int before = ui_top_layer(ui)->screen;
    if (action.kind == ACTION_SHOW)
        show(ui, ui_find_screen(ui, action.target), cause);
    else if (action.kind == ACTION_POPUP && *action.target)
        open_popup(ui, ui_find_screen(ui, action.target), cause);
    else if (ui->popup.screen != UI_NONE)
        close_popup(ui);
    else if (action.kind == ACTION_BACK && ui->way_length > 0)
        return_to(ui, ui->way_length - 1);

    int after = ui_top_layer(ui)->screen;
    bool is_news = cause == BY_PROGRAM ? action.kind == ACTION_BACK && after != before
                                       : action.kind == ACTION_SHOW || after != before;
    if (is_news && ui->stand_in == UI_NONE)
        ui_add_event(ui, CFA_UI_SHOWING, ui_screen_at(ui, after)->name, "");
    return true;
}

void ui_cancel_edits(cfa_ui *ui)
{
    Layer *layers[] = {&ui->base, &ui->popup};
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        if (layers[i]->edit.input)
            edit_cancel(ui, layers[i]);
        focus_refresh(ui, layers[i]);
    }
}

void ui_set_stand_in(cfa_ui *ui, int screen)
{
    ui_cancel_edits(ui);
    ui->base.waiting_since_ms = ui->popup.waiting_since_ms = NOT_STARTED;
    ui->stand_in = screen;
    ui->held.key = CFA_KEY_NONE;
    ui->guard.stage = ui->popup.screen != UI_NONE ? GUARD_OPENED : GUARD_OFF;
}
