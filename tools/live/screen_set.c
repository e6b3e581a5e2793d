#include "tools/live/screen_set.h"

#include "formats/screen/number.h"
#include "libcfa/live/screen.h"
#include "tools/base/suggest.h"
#include "tools/convert/screen/screen.h"
#include "tools/text/unicode.h"

#include <string.h>

bool path_is_layout(const char *path)
{
    return path_has_extension(path, ".ini");
}

bool asset_open_or_build(Asset *asset, const char *path, Point raw_size,
                         const ScreenSettings *settings, Observer observer, cfa_error *error)
{
    if (!path_is_layout(path))
        return asset_open(asset, path, raw_size, error);
    *asset = (Asset){.path = path_format("%s", path)};
    const Job job = {.source = path, .settings = settings, .threads = 1, .observer = observer};
    Buffer file = {0};
    bool ok =
        screen_convert(&job, &file, error) && asset_take_screen(asset, buffer_span(&file), error);
    buffer_free(&file);
    return ok;
}

const char *screen_set_name(const ScreenSet *screens, size_t position)
{
    return json_string_value(json_array_get(screens->names, position));
}

static bool check_room_for(const ScreenSet *screens, const char *name, cfa_error *error)
{
    if (screens->count == SCREEN_SET_MAX)
        return fail_argument(error, "that is over the limit of %d screens", SCREEN_SET_MAX);
    for (size_t i = 0; i < screens->count; i++)
        if (strcmp(screen_set_name(screens, i), name) == 0)
            return fail_argument(error, "two screens are called %s; rename one", name);
    return true;
}

bool screen_set_add(ScreenSet *screens, const char *name, cfa_screen *screen, cfa_error *error)
{
    if (!check_room_for(screens, name, error)) {
        cfa_screen_free(screen);
        return false;
    }
    if (!screens->names)
        screens->names = json_array();
    json_array_append_new(screens->names, json_string_nocheck(name));
    cfa_screen_on_notice(screen, observer_on_notice, &screens->observer);
    screens->screens[screens->count++] = screen;
    return true;
}

bool screen_set_open(ScreenSet *screens, const char *path, cfa_error *error)
{
    Asset asset;
    ScreenSettings settings = screen_defaults;
    settings.strings = screens->strings;
    bool ok = asset_open_or_build(&asset, path, (Point){UNSET, UNSET}, &settings, screens->observer,
                                  error);
    if (ok && !asset.screen)
        ok = fail_data(error, "%s is neither a screen nor a layout (.ini); see cfa screen --help",
                       path);
    if (ok)
        ok = screen_set_add(screens, path_stem(path).text, asset.screen, error);
    asset.screen = NULL;
    asset_close(&asset);
    return ok;
}

void screen_set_free(ScreenSet *screens)
{
    for (size_t i = 0; i < screens->count; i++)
        cfa_screen_free(screens->screens[i]);
    json_decref(screens->names);
}

static bool find_exactly(const ScreenSet *screens, const char *name, size_t *position)
{
    for (size_t i = 0; i < screens->count; i++) {
        if (strcmp(screen_set_name(screens, i), name) == 0) {
            *position = i;
            return true;
        }
    }
    return false;
}

/*
 * Also accepts a file name such as menu.screen. The exact name is tried first, so that menu.de does
 * not select menu.
 */
bool screen_set_find(const ScreenSet *screens, const char *name, size_t *position, cfa_error *error)
{
    if (find_exactly(screens, name, position) ||
        find_exactly(screens, path_stem(name).text, position))
        return true;
    Suggestion nearest = {.typed = name};
    for (size_t i = 0; i < screens->count; i++)
        suggestion_consider(&nearest, screen_set_name(screens, i));
    return fail_argument(
        error, "there is no screen \"%.60s\"; %s", name,
        suggestion_advice(path_stem(name).text, nearest.best, "give cfa run its file too").text);
}

bool screen_set_has_field(const ScreenSet *screens, const char *name)
{
    for (size_t i = 0; i < screens->count; i++)
        if (cfa_screen_get(screens->screens[i], name))
            return true;
    return false;
}

static bool fail_unknown_field(const ScreenSet *screens, const char *name, cfa_error *error)
{
    Suggestion nearest = {.typed = name};
    const char *field;
    for (size_t i = 0; i < screens->count; i++)
        for (size_t position = 0; (field = cfa_screen_field(screens->screens[i], position)) != NULL;
             position++)
            suggestion_consider(&nearest, field);
    suggestion_consider(&nearest, "@screen");
    lights_suggest(&nearest);
    return fail_argument(
        error, "there is no field \"%.60s\"; %s", name,
        suggestion_advice(name, nearest.best, "cfa inspect lists a screen's fields").text);
}

bool screen_set_put_items(ScreenSet *screens, const char *list, const StringList *items,
                          cfa_error *error)
{
    if (!screen_set_has_field(screens, list))
        return fail_unknown_field(screens, list, error);
    size_t count = string_list_count(items);
    Buffer texts = {0};
    for (size_t i = 0; i < count; i++) {
        text_compose(string_list_at(items, i), &texts);
        buffer_add_u8(&texts, 0);
    }
    StringList composed = {0};
    for (const char *text = NULL; (text = buffer_next_string(&texts, text)) != NULL;)
        string_list_add(&composed, text);

    /* On another screen, the name may be that of a field which shows the row's number. */
    bool any_accepted = false,
         is_allocated = buffer_check(&texts, error) && array_check(&composed, error);
    if (is_allocated)
        for (size_t i = 0; i < screens->count; i++)
            if (cfa_screen_get(screens->screens[i], list) &&
                cfa_screen_set_items(screens->screens[i], list, composed.items, count, error))
                any_accepted = true;
    array_free(&composed);
    buffer_free(&texts);
    return any_accepted;
}

static bool set_joined_items(ScreenSet *screens, const char *list, const char *joined,
                             cfa_error *error)
{
    Buffer copy = {0};
    StringList items = {0};
    buffer_printf(&copy, "%s", joined);
    for (char *item = copy.size > 0 ? (char *)copy.data : NULL; item;) {
        string_list_add(&items, item);
        item = strchr(item, '|');
        if (item)
            *item++ = '\0';
    }
    bool ok = screen_set_put_items(screens, list, &items, error);
    array_free(&items);
    buffer_free(&copy);
    return ok;
}

static bool shows_readings(const cfa_screen *screen, const char *name)
{
    const Field *field = scene_find(&screen->scene, name);
    return field && field->kind->shows_readings;
}

/* A NULL value is a missing one. */
static bool set_on_screen(const ScreenSet *screens, cfa_screen *screen, const char *name,
                          const char *value, cfa_error *error)
{
    if (!value)
        value = shows_readings(screen, name) ? NUMBER_MISSING_TEXT : "";
    if (cfa_screen_set(screen, name, value, error))
        return true;
    cfa_error ignored;
    if (screens->is_live && shows_readings(screen, name))
        cfa_screen_set(screen, name, NUMBER_MISSING_TEXT, &ignored);
    return false;
}

bool screen_set_put_value(ScreenSet *screens, const char *name, const char *value, cfa_error *error)
{
    const char *text = value ? value : "";
    if (strcmp(name, "screen") == 0 || strcmp(name, "@screen") == 0)
        return screen_set_find(screens, text, &screens->showing, error);
    if (*name == '@')
        return lights_command(&screens->lights, name, text, error);
    if (!screen_set_has_field(screens, name)) {
        Text list;
        if (text_remove_suffix(name, ITEMS_SUFFIX, &list))
            return set_joined_items(screens, list.text, text, error);
        return fail_unknown_field(screens, name, error);
    }
    Buffer composed = {0};
    text_compose(text, &composed);
    bool ok = buffer_check(&composed, error);
    for (size_t i = 0; !composed.failed && i < screens->count; i++)
        if (cfa_screen_get(screens->screens[i], name) &&
            !set_on_screen(screens, screens->screens[i], name,
                           value ? buffer_text(&composed) : NULL, error))
            ok = false;
    buffer_free(&composed);
    return ok;
}

void screen_set_drop_reading(ScreenSet *screens, const char *name)
{
    cfa_error ignored;
    for (size_t i = 0; i < screens->count; i++)
        if (shows_readings(screens->screens[i], name))
            set_on_screen(screens, screens->screens[i], name, NULL, &ignored);
}

bool screen_set_assign(ScreenSet *screens, const char *assignment, cfa_error *error)
{
    const char *start = assignment + strspn(assignment, " \t"), *equals = strchr(start, '=');
    if (!equals)
        return fail_argument(error, "\"%.60s\" is not of the form NAME=VALUE", assignment);
    size_t length = (size_t)(equals - start);
    while (length > 0 && (start[length - 1] == ' ' || start[length - 1] == '\t'))
        length--;
    char name[2 * SCREEN_NAME_MAX] = "";
    memcpy(name, start, MIN_OF(length, sizeof name - 1));
    return screen_set_put_value(screens, name, equals + 1, error);
}

const char *screen_set_press(ScreenSet *screens, cfa_key key)
{
    cfa_error ignored;
    const char *list = cfa_screen_press(screen_set_showing(screens), key);
    if (list)
        for (size_t i = 0; i < screens->count; i++)
            if (i != screens->showing)
                cfa_screen_set(screens->screens[i], list,
                               cfa_screen_get(screen_set_showing(screens), list), &ignored);
    return list;
}

bool screen_set_update_lights(ScreenSet *screens, cfa_module *module, cfa_error *error)
{
    Lights *lights = &screens->lights;
    bool knew_model = lights->model_without_leds != NULL;
    if (!lights_update(lights, module, error))
        return false;
    if (!knew_model && lights->model_without_leds && lights_use_leds(lights))
        observer_warn(&screens->observer, "the %s has no LEDs", lights->model_without_leds);
    return true;
}
