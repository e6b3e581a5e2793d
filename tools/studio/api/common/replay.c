#include "tools/studio/api/common/replay.h"

#include "formats/screen/action.h"
#include "libcfa/ui/focus.h"
#include "tools/base/json.h"

enum { TICK_MS = 100, CLOCK_MAX_MS = 4 * 3600 * 1000 };

static void add_notice(void *details, const Diagnostic *diagnostic)
{
    json_t *notices = json_object_get(details, "notices"), *notice = json_safe(diagnostic->message);
    if (!json_equal(notice, json_array_get(notices, json_array_size(notices) - 1)))
        json_array_append(notices, notice);
    json_decref(notice);
}

static bool add_copy(const BuiltAsset *built, const char *name, ScreenSet *screens,
                     cfa_error *error)
{
    Asset asset = {.path = path_format("%s", name)};
    bool ok = asset_take_screen(&asset, buffer_span(&built->asset.screen_file), error) &&
              screen_set_take(screens, &asset, error);
    asset_close(&asset);
    return ok;
}

/* A separate screen stands in for each one that it leads to, which the page then selects. */
static bool load(const BuiltAsset *built, bool has_keys, ScreenSet *screens, cfa_error *error)
{
    if (!add_copy(built, built->name.text, screens, error))
        return false;
    const char *action;
    for (size_t i = 0; has_keys && !built->asset.ui &&
                       (action = scene_action_at(ui_scene(screens->ui, 0), i)) != NULL;
         i++)
        if (action_screen(action) && ui_find_screen(screens->ui, action_screen(action)) == UI_NONE)
            add_copy(built,
                     path_has_extension(action, ".screen")
                         ? action_screen(action)
                         : text_format("%s.screen", action_screen(action)).text,
                     screens, &(cfa_error){0});
    return true;
}

static void give_values(ScreenSet *screens, const json_t *values, json_t *details)
{
    json_t *refusals = json_object();
    json_object_set_new(details, "refusals", refusals);
    for (size_t i = 0; i < json_array_size(values); i++) {
        const char *name = json_string_value(json_array_get(json_array_get(values, i), 0));
        const char *value = json_string_value(json_array_get(json_array_get(values, i), 1));
        cfa_error refusal;
        if (!name || !value)
            continue;
        if (screen_set_put_value(screens, name, value, &refusal))
            json_object_del(refusals, name);
        else
            json_object_set_new(refusals, name, json_safe(refusal.message));
    }
}

static void take_events(cfa_ui *ui, json_t *events)
{
    static const char *const kinds[] = {"chose", "changed", "showing", "language"};
    for (const cfa_ui_event *event; (event = cfa_ui_next_event(ui)) != NULL;)
        json_array_append_new(events, json_pack("{ss ss ss}", "kind", kinds[event->kind], "name",
                                                event->name, "value", event->value));
}

static void wait_until(cfa_ui *ui, json_int_t until_ms, json_t *events)
{
    uint32_t end_ms = (uint32_t)CLAMP(until_ms, 0, CLOCK_MAX_MS);
    while (ui->last_given_ms < end_ms) {
        cfa_ui_key(ui, CFA_KEY_NONE, false, MIN_OF(ui->last_given_ms + TICK_MS, end_ms));
        take_events(ui, events);
    }
}

/* The events are those since the last key. */
static void give_keys(ScreenSet *screens, const json_t *request, json_t *events)
{
    const json_t *keys = json_object_get(request, "keys");
    cfa_error ignored;
    cfa_ui_key(screens->ui, CFA_KEY_NONE, false, 0);
    for (size_t i = 0; i < json_array_size(keys); i++) {
        const char *name = json_string_value(json_array_get(json_array_get(keys, i), 0));
        wait_until(screens->ui, json_integer_value(json_array_get(json_array_get(keys, i), 1)),
                   events);
        json_array_clear(events);
        screen_set_press(screens, name ? name : "", &ignored);
        take_events(screens->ui, events);
    }
    wait_until(screens->ui, json_int_of(request, "clock"), events);
}

bool replay_trial(const BuiltAsset *built, const json_t *request, ScreenSet *screens,
                  json_t *details, cfa_error *error)
{
    screens->observer.diagnostics = (DiagnosticSink){add_notice, details};
    if (!load(built,
              json_array_size(json_object_get(request, "keys")) > 0 ||
                  json_int_of(request, "clock") > 0,
              screens, error))
        return false;
    cfa_ui *ui = screens->ui;
    cfa_error ignored; /* a build from before an edit may lack them */
    json_t *events = json_array();
    cfa_ui_set(ui, "@language", json_text_of(request, "language"), &ignored);
    cfa_ui_set(ui, "@screen", json_text_of(request, "screen"), &ignored);
    give_values(screens, json_object_get(request, "values"), details);
    take_events(ui, events);
    json_array_clear(events);
    give_keys(screens, request, events);

    const Field *focus = focus_field(ui, ui_top_layer(ui));
    json_object_update_new(
        details, json_pack("{so so ss so*}", "events", events, "showing",
                           json_safe(ui_screen_at(ui, ui_front(ui))->name), "language",
                           cfa_ui_get(ui, "@language"), "focus",
                           focus ? json_pack("{ss ss ss}", "kind", focus->kind->name, "name",
                                             field_name(focus), "value", focus->value)
                                 : NULL));
    return true;
}
