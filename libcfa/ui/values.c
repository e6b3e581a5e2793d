#include "libcfa/ui/values.h"

#include "formats/screen/number.h"
#include "libcfa/ui/languages.h"

#include <stdio.h>
#include <string.h>

static Edit *edit_of(cfa_ui *ui, const Field *field)
{
    if (ui->base.edit.input == field)
        return &ui->base.edit;
    return ui->popup.edit.input == field ? &ui->popup.edit : NULL;
}

static bool set_behind_edit(Scene *scene, Edit *edit, const char *value, cfa_error *error)
{
    Field *input = edit->input;
    InputValue edited;
    memcpy(edited.text, input->value, sizeof edited.text);
    if (!scene_set(scene, input, value, error))
        return false;
    memcpy(edit->old_value.text, input->value, sizeof edit->old_value.text);
    if (edit->is_untouched)
        input_normalise(input, edit->old_value.text, &edited);
    return scene_try(scene, input, edited.text, error);
}

static bool set_field(cfa_ui *ui, Scene *scene, Field *field, const char *value, cfa_error *error)
{
    if (!value)
        value = field->kind->shows_readings ? NUMBER_MISSING_TEXT : "";
    Edit *edit = edit_of(ui, field);
    if (edit ? set_behind_edit(scene, edit, value, error) : scene_set(scene, field, value, error))
        return true;
    cfa_error ignored;
    if (ui->drops_bad_readings && field->kind->shows_readings)
        scene_set(scene, field, NUMBER_MISSING_TEXT, &ignored);
    return fail_in(error, "%s", field_name(field));
}

bool ui_share_value(cfa_ui *ui, const char *name, const char *value, cfa_error *error)
{
    bool ok = true;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        Field *field = scene_find(ui_scene(ui, i), name);
        if (field && !set_field(ui, ui_scene(ui, i), field, value, error))
            ok = false;
    }
    return ok;
}

void ui_share_row(cfa_ui *ui, const Field *list, int row)
{
    char text[16];
    cfa_error ignored;
    snprintf(text, sizeof text, "%d", row);
    /* Another screen's list may be shorter, and that is no mistake. */
    for (int i = 0; i < ui_screen_count(ui); i++) {
        Scene *scene = ui_scene(ui, i);
        Field *field = scene_find(scene, field_name(list));
        NoticeHandler handler = scene->notice_handler;
        if (ui->file.is_ui)
            scene->notice_handler.notice = NULL;
        if (field && (field != list || strcmp(text, list->value) != 0))
            set_field(ui, scene, field, text, &ignored);
        scene->notice_handler = handler;
    }
}

void ui_drop_reading(cfa_ui *ui, const char *name)
{
    cfa_error ignored;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        Field *field = scene_find(ui_scene(ui, i), name);
        if (field && field->kind->shows_readings)
            set_field(ui, ui_scene(ui, i), field, NULL, &ignored);
    }
}

Level *ui_level(cfa_ui *ui, InputSetting setting)
{
    if (setting == SETS_CONTRAST)
        return &ui->contrast;
    return setting == SETS_BACKLIGHT ? &ui->backlight : NULL;
}

/* UI_NONE if the item stands for none of the interface's languages. */
static int language_of_item(const cfa_ui *ui, const Field *input, const char *item)
{
    const char *name = text_find_action(input, item);
    return name ? ui_find_language(ui, name) : UI_NONE;
}

void ui_apply_input(cfa_ui *ui, const Field *input, const char *value)
{
    InputSetting setting = (InputSetting)input_of(input)->sets;
    if (setting == SETS_LANGUAGE && language_of_item(ui, input, value) != UI_NONE)
        ui_switch_language(ui, language_of_item(ui, input, value));
    Level *level = ui_level(ui, setting);
    int64_t number;
    if (level && input_parse_units(value, 0, &number))
        *level =
            (Level){.value = (int)CLAMP(number, 0, setting == SETS_BACKLIGHT ? 100 : UINT8_MAX),
                    .is_ours = true,
                    .is_unsent = true};
}

/* Leaves the text empty if the setting is not known, or is none of the input's items. */
static void describe_setting(cfa_ui *ui, const Field *input, InputValue *present)
{
    const Level *level = ui_level(ui, (InputSetting)input_of(input)->sets);
    present->text[0] = '\0';
    if (level && level->value != UI_NONE)
        snprintf(present->text, sizeof present->text, "%d", level->value);
    Rows links = text_of(input)->links;
    for (int32_t i = 0; !level && i < links.count && !*present->text; i++) {
        const ScreenLink *link = screen_row(input->file, TABLE_LINKS, links.first + i);
        if (ui_find_language(ui, screen_string(input->file, link->action)) == ui->language)
            snprintf(present->text, sizeof present->text, "%s",
                     screen_string(input->file, link->item));
    }
}

void ui_show_setting(cfa_ui *ui, InputSetting setting)
{
    for (int i = 0; i < ui_screen_count(ui); i++) {
        const Scene *scene = ui_scene(ui, i);
        for (const Field *field = scene->fields; field < scene->fields + scene->field_count;
             field++) {
            if (field->kind != &input_kind || input_of(field)->sets != (int32_t)setting)
                continue;
            InputValue present;
            cfa_error ignored; /* another field of that name may take other values */
            describe_setting(ui, field, &present);
            if (*present.text || setting == SETS_LANGUAGE)
                ui_share_value(ui, field_name(field), present.text, &ignored);
        }
    }
}

void ui_announce_language(cfa_ui *ui)
{
    if (ui->language != ui->announced_language)
        ui_add_event(ui, CFA_UI_LANGUAGE, "", ui_language_name(ui, ui->language));
    ui->announced_language = ui->language;
}
