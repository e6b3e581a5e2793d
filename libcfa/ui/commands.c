/* What a program sets in an interface, and reads from it. */
#include "formats/screen/kinds/list.h"
#include "formats/screen/number.h"
#include "libcfa/ui/focus.h"
#include "libcfa/ui/languages.h"
#include "libcfa/ui/navigation.h"
#include "libcfa/ui/values.h"

#include <string.h>

static bool set_level(cfa_ui *ui, InputSetting setting, const char *name, const char *value,
                      cfa_error *error)
{
    const Model *model = screen_model(&ui_scene(ui, 0)->file);
    int highest = setting == SETS_BACKLIGHT
                      ? 100
                      : (model ? model : &models[MODEL_INDEX_CFA835])->contrast_max;
    double number;
    if (reading_parse(value, &number) != READING_NUMBER || number < 0 || number > highest)
        return fail_argument(error, "%s is 0 to %d, not \"%.60s\"", name, highest, value);
    int64_t level = 0;
    input_parse_units(value, 0, &level);
    *ui_level(ui, setting) = (Level){.value = (int)level, .is_ours = true, .is_unsent = true};
    if (setting == SETS_BACKLIGHT)
        ui->keypad_light = UI_NONE;
    ui_show_setting(ui, setting);
    return true;
}

static bool run_command(cfa_ui *ui, const char *name, const char *value, cfa_error *error)
{
    if (strcmp(name, "@screen") == 0)
        return ui_act(ui, (Action){ACTION_SHOW, value}, BY_PROGRAM, error);
    if (strcmp(name, "@back") == 0)
        return ui_act(ui, (Action){ACTION_BACK, ""}, BY_PROGRAM, error);
    if (strcmp(name, "@popup") == 0)
        return ui_act(ui, (Action){ACTION_POPUP, value}, BY_PROGRAM, error);
    if (strcmp(name, "@language") == 0)
        return ui_act(ui, (Action){ACTION_LANGUAGE, value}, BY_PROGRAM, error);
    if (strcmp(name, "@contrast") == 0)
        return set_level(ui, SETS_CONTRAST, name, value, error);
    if (strcmp(name, "@backlight") == 0)
        return set_level(ui, SETS_BACKLIGHT, name, value, error);
    return fail_argument(error,
                         "there is no command \"%.60s\"; there are @screen, @back, @popup, "
                         "@language, @contrast and @backlight",
                         name);
}

/* An input that is being edited goes on applying the edited value. */
static void apply_settings_named(cfa_ui *ui, const char *name)
{
    for (int i = 0; i < ui_screen_count(ui); i++) {
        const Field *field = scene_find(ui_scene(ui, i), name);
        if (!field || field->kind != &input_kind || input_of(field)->sets == SETS_NOTHING)
            continue;
        const Edit *edit = field == ui->popup.edit.input ? &ui->popup.edit : &ui->base.edit;
        if (edit->input == field && edit->has_applied)
            return;
        ui_apply_input(ui, field, edit->input == field ? edit->old_value.text : field->value);
        ui_show_setting(ui, (InputSetting)input_of(field)->sets);
        ui_announce_language(ui);
        return;
    }
}

/* A list is a control only while it has a value and items. */
static void refresh_layers(cfa_ui *ui)
{
    focus_refresh(ui, &ui->base);
    focus_refresh(ui, &ui->popup);
}

bool cfa_ui_set(cfa_ui *ui, const char *name, const char *value, cfa_error *error)
{
    if (*name == '@')
        return run_command(ui, name, value ? value : "", error);
    if (!ui_find_field(ui, name))
        return fail_argument(error, "there is no field \"%.60s\"; cfa inspect lists them", name);
    bool ok = ui_share_value(ui, name, value, error);
    if (ok)
        apply_settings_named(ui, name);
    refresh_layers(ui);
    return ok;
}

/* On another screen, the name may be that of a field which shows the row's number. */
bool cfa_ui_set_items(cfa_ui *ui, const char *list, const char *const *items, size_t count,
                      cfa_error *error)
{
    bool is_accepted = false;
    (void)fail_argument(error, "there is no field \"%.60s\"; cfa inspect lists them", list);
    for (int i = 0; i < ui_screen_count(ui); i++) {
        cfa_screen *screen = ui_screen_at(ui, i)->screen;
        if (cfa_screen_get(screen, list) && cfa_screen_set_items(screen, list, items, count, error))
            is_accepted = true;
    }
    refresh_layers(ui);
    return is_accepted;
}

const char *cfa_ui_get(const cfa_ui *ui, const char *name)
{
    if (strcmp(name, "@screen") == 0)
        return ui_screen_at(ui, ui->base.screen)->name;
    if (strcmp(name, "@popup") == 0)
        return ui->popup.screen == UI_NONE ? "" : ui_screen_at(ui, ui->popup.screen)->name;
    if (strcmp(name, "@language") == 0)
        return ui_language_name(ui, ui->announced_language);
    /* Until they are set, fields of one name may differ. The one in front counts. */
    const Layer *layers[] = {&ui->popup, &ui->base};
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        const Field *field =
            layers[i]->screen == UI_NONE ? NULL : scene_find(ui_scene(ui, layers[i]->screen), name);
        if (field)
            return field == layers[i]->edit.input ? layers[i]->edit.old_value.text : field->value;
    }
    const Field *field = ui_find_field(ui, name);
    return field ? field->value : NULL;
}
