#include "libcfa/ui/focus.h"

#include "libcfa/ui/languages.h"
#include "libcfa/ui/values.h"

#include <string.h>

/* An input, or the one list that takes keys. */
static bool is_control(const Scene *scene, int position)
{
    if (position < 0 || (size_t)position >= scene->field_count)
        return false;
    const Field *field = &scene->fields[position];
    return field->kind == &input_kind || field == screen_find_list_with_keys(scene);
}

static int next_control(const Scene *scene, int from, int direction)
{
    for (int i = from + direction; i >= 0 && (size_t)i < scene->field_count; i += direction)
        if (is_control(scene, i))
            return i;
    return UI_NONE;
}

Field *focus_field(const cfa_ui *ui, const Layer *layer)
{
    return layer->focus == UI_NONE ? NULL : &ui_scene(ui, layer->screen)->fields[layer->focus];
}

bool focus_is_on_only_control(const cfa_ui *ui, const Layer *layer)
{
    const Scene *scene = ui_scene(ui, layer->screen);
    return next_control(scene, layer->focus, 1) == UI_NONE &&
           next_control(scene, layer->focus, -1) == UI_NONE;
}

static void mark_fields(const cfa_ui *ui, const Layer *layer)
{
    Scene *scene = ui_scene(ui, layer->screen);
    for (int i = 0; (size_t)i < scene->field_count; i++) {
        Focus focus =
            layer->focus != UI_NONE && is_control(scene, i) ? FOCUS_ELSEWHERE : FOCUS_UNUSED;
        if (i == layer->focus)
            focus = layer->edit.input ? FOCUS_EDITING : FOCUS_HERE;
        if (scene->fields[i].focus != focus)
            scene->is_drawn = false;
        scene->fields[i].focus = (uint8_t)focus;
    }
}

/* An input takes every value that input_normalise() and input_step() make, and its own old one. */
static void show_value(cfa_ui *ui, const Layer *layer, const InputValue *value)
{
    cfa_error ignored;
    scene_try(ui_scene(ui, layer->screen), layer->edit.input, value->text, &ignored);
}

void edit_begin(cfa_ui *ui, Layer *layer)
{
    Edit *edit = &layer->edit;
    *edit = (Edit){.input = focus_field(ui, layer), .last_key_ms = NOT_STARTED};
    if (!edit->input)
        return;
    memcpy(edit->old_value.text, edit->input->value, sizeof edit->old_value.text);
    edit->input->cursor = 0;
    InputValue value;
    input_normalise(edit->input, edit->old_value.text, &value);
    show_value(ui, layer, &value);
    mark_fields(ui, layer);
}

void edit_try(cfa_ui *ui, Layer *layer, const InputValue *value)
{
    layer->edit.has_applied = true;
    show_value(ui, layer, value);
    ui_apply_input(ui, layer->edit.input, value->text);
}

void edit_accept(cfa_ui *ui, Layer *layer)
{
    const Field *input = layer->edit.input;
    InputValue value;
    cfa_error refusal;
    input_normalise(input, input->value, &value);
    layer->edit.input = NULL;
    mark_fields(ui, layer);
    if (!ui_share_value(ui, field_name(input), value.text, &refusal))
        ui_notice(ui, refusal.message);
    ui_add_event(ui, CFA_UI_CHANGED, field_name(input), value.text);
    if (input_of(input)->sets == SETS_NOTHING)
        return;
    ui_apply_input(ui, input, value.text);
    ui_show_setting(ui, (InputSetting)input_of(input)->sets);
    ui_announce_language(ui);
}

void edit_cancel(cfa_ui *ui, Layer *layer)
{
    Edit *edit = &layer->edit;
    show_value(ui, layer, &edit->old_value);
    if (edit->has_applied && input_of(edit->input)->sets == SETS_LANGUAGE)
        ui_switch_language(ui, ui->announced_language);
    else if (edit->has_applied)
        ui_apply_input(ui, edit->input, edit->old_value.text);
    edit->input = NULL;
    mark_fields(ui, layer);
}

void focus_refresh(cfa_ui *ui, Layer *layer)
{
    if (layer->screen == UI_NONE || layer->edit.input)
        return;
    const Scene *scene = ui_scene(ui, layer->screen);
    if (!is_control(scene, layer->focus))
        layer->focus = next_control(scene, -1, 1);
    mark_fields(ui, layer);
    const Field *field = focus_field(ui, layer);
    if (field && field->kind == &input_kind && focus_is_on_only_control(ui, layer)) {
        edit_begin(ui, layer);
        layer->edit.is_untouched = true;
    }
}

void focus_leave(cfa_ui *ui, Layer *layer)
{
    if (layer->edit.input)
        edit_cancel(ui, layer);
    layer->focus = UI_NONE;
    if (layer->screen != UI_NONE)
        mark_fields(ui, layer);
}

void focus_move(cfa_ui *ui, Layer *layer, int direction)
{
    int next = next_control(ui_scene(ui, layer->screen), layer->focus, direction);
    if (next != UI_NONE)
        layer->focus = next;
    mark_fields(ui, layer);
}
