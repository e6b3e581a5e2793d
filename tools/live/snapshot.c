#include "tools/live/snapshot.h"

#include "formats/screen/action.h"
#include "libcfa/ui/ui.h"
#include "tools/live/feed.h"
#include "tools/preview/still.h"

#include <string.h>

static void keep_notice(void *notices, const Diagnostic *diagnostic)
{
    /* A field that several screens have gives its notice on each. */
    Text message = message_spell(diagnostic->message, SPELL_AS_KEY);
    for (const char *each = NULL; (each = buffer_next_string(notices, each)) != NULL;)
        if (strcmp(each, message.text) == 0)
            return;
    buffer_add_string(notices, message.text);
}

/* A screen that the build lacks is left out, and is reported by whatever needs it. */
static bool add_screen_named(ScreenSet *screens, AssetOpener assets, const char *name,
                             cfa_error *error)
{
    static const char *const endings[] = {".screen", ".h", ""};
    cfa_error ignored;
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(endings); i++) {
        if (!*name || ui_find_screen(screens->ui, name) != UI_NONE)
            break;
        Asset asset;
        if (assets.open(assets.context, path_format("host/%s%s", name, endings[i]).text, &asset,
                        &ignored) &&
            asset.screen)
            ok = screen_set_take(screens, &asset, error);
        asset_close(&asset);
    }
    return ok;
}

static bool add_target_of(ScreenSet *screens, AssetOpener assets, const char *text,
                          cfa_error *error)
{
    Action action = action_parse(text);
    return action.kind == ACTION_LANGUAGE ||
           add_screen_named(screens, assets, action.target, error);
}

/* The set grows during the second loop, so links are followed to any depth. */
static bool add_linked_screens(const Snapshot *snapshot, ScreenSet *screens, AssetOpener assets,
                               cfa_error *error)
{
    for (size_t i = 0; i < snapshot->lines.count; i++)
        if (*snapshot->lines.items[i] == '@' &&
            !add_target_of(screens, assets, snapshot->lines.items[i], error))
            return false;
    const char *text;
    for (int i = 0; i < ui_screen_count(screens->ui); i++)
        for (size_t at = 0; (text = scene_action_at(ui_scene(screens->ui, i), at)) != NULL; at++)
            if (!add_target_of(screens, assets, text, error))
                return false;
    return true;
}

static bool apply_lines(const Snapshot *snapshot, ScreenSet *screens, cfa_error *error)
{
    Buffer line = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < snapshot->lines.count; i++) {
        buffer_truncate(&line, 0);
        buffer_printf(&line, "%s", snapshot->lines.items[i]);
        ok = feed_apply_line(screens, &line, error);
        while (cfa_ui_next_event(screens->ui))
            continue;
    }
    buffer_free(&line);
    return ok;
}

static bool press_keys(const Snapshot *snapshot, ScreenSet *screens, cfa_error *error)
{
    for (size_t i = 0; i < snapshot->keys.count; i++)
        if (!screen_set_press(screens, snapshot->keys.items[i], error))
            return false;
    return true;
}

static bool draw_screen(const Snapshot *snapshot, AssetOpener assets, Asset *asset,
                        SnapshotDrawing *drawing, cfa_error *error)
{
    ScreenSet screens = {.observer.diagnostics = {keep_notice, &drawing->notices}};
    drawing->panel = asset_panel(asset);
    bool ok = screen_set_take(&screens, asset, error);
    if (ok && !screens.ui->file.is_ui)
        ok = add_linked_screens(snapshot, &screens, assets, error);
    if (ok)
        ok = apply_lines(snapshot, &screens, error);
    if (ok)
        ok = press_keys(snapshot, &screens, error);
    if (ok)
        drawing->picture = *screen_picture(screen_set_showing(&screens));
    screen_set_free(&screens);
    return ok;
}

bool snapshot_draw(const Snapshot *snapshot, AssetOpener assets, SnapshotDrawing *drawing,
                   cfa_error *error)
{
    Asset asset;
    drawing->panel = UNSET;
    bool ok = assets.open(assets.context, snapshot->source, &asset, error);
    if (ok && asset_is_live(&asset))
        ok = draw_screen(snapshot, assets, &asset, drawing, error);
    else if (ok && snapshot->lines.count + snapshot->keys.count > 0)
        ok = fail_data(error, "%s is no screen, so it takes no values and no keys; remove them",
                       path_basename(snapshot->source));
    else if (ok)
        ok = still_render_any(&asset, &drawing->picture, error);
    asset_close(&asset);
    return ok;
}

static json_t *list_to_json(const StringList *list)
{
    json_t *array = json_array();
    for (size_t i = 0; i < list->count; i++)
        json_array_append_new(array, json_string(list->items[i]));
    return array;
}

json_t *snapshot_to_json(const Snapshot *snapshot)
{
    return json_pack("{ss ss so so}", "name", snapshot->name, "source", snapshot->source, "set",
                     list_to_json(&snapshot->lines), "keys", list_to_json(&snapshot->keys));
}

static StringList list_from_json(const json_t *array)
{
    StringList list = {0};
    for (size_t i = 0; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            string_list_add(&list, json_string_value(json_array_get(array, i)));
    return list;
}

Snapshot snapshot_from_json(const json_t *json)
{
    return (Snapshot){.name = json_text_of(json, "name"),
                      .source = json_text_of(json, "source"),
                      .lines = list_from_json(json_object_get(json, "set")),
                      .keys = list_from_json(json_object_get(json, "keys"))};
}

void snapshot_free(Snapshot *snapshot)
{
    array_free(&snapshot->lines);
    array_free(&snapshot->keys);
}
