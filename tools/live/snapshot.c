#include "tools/live/snapshot.h"

#include "formats/protocol/keys.h"
#include "libcfa/live/screen.h"
#include "tools/live/feed.h"
#include "tools/live/pages.h"
#include "tools/preview/still.h"

#include <string.h>
#include <strings.h>

#define KEY_SEPARATORS " \t,+"

/* Gives CFA_KEY_NONE at the end of the text. */
static bool take_key(const char **text, cfa_key *key, cfa_error *error)
{
    const char *word = *text + strspn(*text, KEY_SEPARATORS);
    size_t length = strcspn(word, KEY_SEPARATORS);
    *text = word + length;
    *key = CFA_KEY_NONE;
    for (int each = KEY_UP; each <= KEY_LAST; each++)
        if (strlen(key_names[each - KEY_UP]) == length &&
            strncasecmp(key_names[each - KEY_UP], word, length) == 0)
            *key = (cfa_key)each;
    return length == 0 || *key != CFA_KEY_NONE ||
           fail_argument(
               error, "there is no key \"%.*s\"; join up, down, left, right, enter and exit with +",
               (int)MIN_OF(length, 60U), word);
}

bool snapshot_check_keys(const char *keys, cfa_error *error)
{
    cfa_key key;
    while (*keys)
        if (!take_key(&keys, &key, error))
            return false;
    return true;
}

static void keep_notice(void *notices, const Diagnostic *diagnostic)
{
    buffer_add_string(notices, message_spell(diagnostic->message, SPELL_AS_KEY).text);
}

static bool add_screen(ScreenSet *screens, Asset *asset, cfa_error *error)
{
    bool ok = screen_set_add(screens, path_stem(asset->path.text).text, asset->screen, error);
    asset->screen = NULL;
    return ok;
}

/* A screen that the build lacks is left out, and is reported by whatever needs it. */
static bool add_screen_named(ScreenSet *screens, AssetOpener assets, const char *name,
                             cfa_error *error)
{
    static const char *const endings[] = {".screen", ".h", ""};
    size_t position;
    cfa_error ignored;
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(endings); i++) {
        if (!*name || screen_set_find(screens, name, &position, &ignored))
            break;
        Asset asset;
        if (assets.open(assets.context, path_format("host/%s%s", name, endings[i]).text, &asset,
                        &ignored) &&
            asset.screen)
            ok = add_screen(screens, &asset, error);
        asset_close(&asset);
    }
    return ok;
}

/* The set grows during the loop, so links are followed to any depth. */
static bool add_linked_screens(ScreenSet *screens, AssetOpener assets, cfa_error *error)
{
    for (size_t i = 0; i < screens->count; i++) {
        const ScreenFile *file = &screens->screens[i]->scene.file;
        if (screen_count(file, TABLE_PAGE) == 0)
            continue;
        const ScreenPage *page = screen_row(file, TABLE_PAGE, 0);
        for (size_t key = 0; key < PAGE_KEY_COUNT; key++)
            if (!add_screen_named(screens, assets, screen_string(file, page->on_key[key]), error))
                return false;
        if (!add_screen_named(screens, assets, screen_string(file, page->next), error))
            return false;
    }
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
    }
    buffer_free(&line);
    return ok;
}

static bool press_keys(const Snapshot *snapshot, ScreenSet *screens, cfa_error *error)
{
    Pages pages;
    if (snapshot->keys.count > 0 && !pages_start(&pages, screens, NULL, 0, error))
        return false;
    for (size_t i = 0; i < snapshot->keys.count; i++) {
        for (const char *text = snapshot->keys.items[i]; *text;) {
            cfa_key key;
            if (!take_key(&text, &key, error))
                return false;
            if (key != CFA_KEY_NONE)
                pages_press(&pages, key);
        }
    }
    return true;
}

static bool draw_screen(const Snapshot *snapshot, AssetOpener assets, Asset *asset,
                        SnapshotDrawing *drawing, cfa_error *error)
{
    ScreenSet screens = {.observer.diagnostics = {keep_notice, &drawing->notices}};
    drawing->panel = asset_panel(asset);
    bool ok = add_screen(&screens, asset, error);
    if (ok)
        ok = add_linked_screens(&screens, assets, error);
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
    if (ok && asset.screen)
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
