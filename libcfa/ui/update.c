#include "libcfa/ui/update.h"

#include "formats/protocol/keys.h"
#include "libcfa/module/exchange.h"
#include "libcfa/module/levels.h"
#include "libcfa/ui/values.h"

enum {
    POLL_DELAY_MS = 250,      /* before the first repeat, and after any ordinary press has ended */
    POLL_INTERVAL_MS = 100,   /* more often than a key repeats */
    LEVELS_REFRESH_MS = 10000 /* a module that restarts forgets them, and does not say so */
};

bool cfa_ui_draw(cfa_ui *ui, uint8_t *ink, size_t size, cfa_error *error)
{
    cfa_screen *screen = ui_visible(ui);
    scene_run_clock(&screen->scene, ui->now_ms - ui->drawn_ms, false);
    ui->drawn_ms = ui->now_ms;
    return screen_draw_now(screen, ink, size, error);
}

static bool has_input_for(const cfa_ui *ui, InputSetting setting)
{
    for (int i = 0; i < ui_screen_count(ui); i++) {
        const Scene *scene = ui_scene(ui, i);
        for (const Field *field = scene->fields; field < scene->fields + scene->field_count;
             field++)
            if (field->kind == &input_kind && input_of(field)->sets == (int32_t)setting)
                return true;
    }
    return false;
}

/* What the interface has set goes to this module too. What it has not, it learns from it. */
static bool meet_module(cfa_module *module, cfa_ui *ui, cfa_error *error)
{
    ui->held.key = CFA_KEY_NONE;
    ui->contrast.is_unsent = ui->contrast.is_ours;
    ui->backlight.is_unsent = ui->backlight.is_ours;
    if (!ui->contrast.is_ours && has_input_for(ui, SETS_CONTRAST)) {
        if (!module_read_contrast(module, &ui->contrast.value, error))
            return false;
        ui_show_setting(ui, SETS_CONTRAST);
    }
    if (!ui->backlight.is_ours && has_input_for(ui, SETS_BACKLIGHT)) {
        Backlight found;
        if (!module_read_backlight(module, &found, error))
            return false;
        ui->backlight.value = found.display;
        ui->keypad_light = found.keypad == found.display ? UI_NONE : found.keypad;
        ui_show_setting(ui, SETS_BACKLIGHT);
    }
    module->has_met_ui = ui->has_met_module = true;
    return true;
}

bool ui_send_levels(cfa_module *module, cfa_ui *ui, cfa_error *error)
{
    Level *contrast = &ui->contrast, *backlight = &ui->backlight;
    if (contrast->is_unsent &&
        !cfa_set_contrast(module, MIN_OF(contrast->value, module->model->contrast_max), error))
        return false;
    contrast->is_unsent = false;
    if (!backlight->is_unsent || ui->leaves_backlight)
        return true;
    Backlight level = {backlight->value,
                       ui->keypad_light == UI_NONE ? backlight->value : ui->keypad_light};
    backlight->is_unsent = !module_set_backlight(module, level, error);
    return !backlight->is_unsent;
}

static void refresh_levels(cfa_ui *ui, const cfa_update_options *options)
{
    cfa_update_options full_options;
    read_sized_struct(&full_options, sizeof full_options, options);
    if (full_options.flags & CFA_UPDATE_NO_REFRESH ||
        ui->now_ms - ui->levels_sent_ms < LEVELS_REFRESH_MS)
        return;
    ui->levels_sent_ms = ui->now_ms;
    ui->contrast.is_unsent = ui->contrast.is_ours;
    ui->backlight.is_unsent |= ui->backlight.is_ours && !ui->leaves_backlight;
}

/* The report of a release can be lost, and a value must not then run away. */
static bool check_held_key(cfa_module *module, cfa_ui *ui, int64_t began_us, cfa_error *error)
{
    HeldKey *held = &ui->held;
    int64_t now_ms = ui->now_ms + (module_now_us(module) - began_us) / 1000;
    if (held->key == CFA_KEY_NONE || now_ms - held->since_ms < POLL_DELAY_MS ||
        now_ms - held->polled_ms < POLL_INTERVAL_MS)
        return true;
    held->polled_ms = now_ms;
    Packet reply;
    bool is_answered = request(module, &(Packet){.type = COMMAND_POLL_KEYS}, &reply, error);
    if (!is_answered || reply.length == 0 || !(reply.data[0] & key_mask_bit((int)held->key)))
        held->key = CFA_KEY_NONE;
    return is_answered || error->status == CFA_ERROR_MODULE || module_result(module, false, error);
}

bool cfa_ui_update(cfa_module *module, cfa_ui *ui, const cfa_update_options *options,
                   cfa_error *error)
{
    int64_t began_us = module_now_us(module);
    refresh_levels(ui, options);
    bool ok = (module->has_met_ui && ui->has_met_module) || meet_module(module, ui, error);
    if (ok)
        ok =
            cfa_update(module, ui_visible(ui), options, error) && ui_send_levels(module, ui, error);
    if (ok)
        ok = check_held_key(module, ui, began_us, error);
    if (!ok)
        ui->held.key = CFA_KEY_NONE;
    if (ok && ui->guard.stage == GUARD_OPENED)
        ui->guard.stage = GUARD_OPENED_AND_DRAWN;
    if (ok && ui->guard.stage == GUARD_RUNNING)
        ui->guard.stage = GUARD_DRAWN;
    return ok;
}
