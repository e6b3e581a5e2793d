#include "tools/live/screen_set.h"

#include "formats/protocol/keys.h"
#include "formats/screen/number.h"
#include "libcfa/live/screen.h"
#include "libcfa/ui/languages.h"
#include "libcfa/ui/load.h"
#include "libcfa/ui/navigation.h"
#include "libcfa/ui/update.h"
#include "libcfa/ui/values.h"
#include "tools/base/suggest.h"
#include "tools/convert/screen/screen.h"
#include "tools/text/unicode.h"

#include <string.h>
#include <strings.h>

#define KEY_SEPARATORS " \t,+"

static const char *const ui_commands[] = {"@screen", "@back", "@popup", "@language", "@contrast"};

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

static bool add_screen(ScreenSet *screens, Asset *asset, cfa_error *error)
{
    Path name = path_stem(asset->path.text);
    if (!screens->ui && (screens->ui = ui_new(error)) == NULL)
        return false;
    cfa_ui *ui = screens->ui;
    if (!ui->file.is_ui && ui_screen_count(ui) == SCREEN_SET_MAX)
        return fail_argument(error,
                             "that is over the limit of %d screens; make them one file with cfa ui",
                             SCREEN_SET_MAX);
    for (int i = 0; i < ui_screen_count(ui); i++)
        if (strcmp(ui_screen_at(ui, i)->name, name.text) == 0)
            return fail_argument(error, "two screens are called %s; rename one", name.text);
    cfa_screen *screen = asset->screen;
    asset->screen = NULL;
    if (!ui_add_screen(ui, name.text, screen, error))
        return false;
    ui_start(ui);
    return true;
}

bool screen_set_take(ScreenSet *screens, Asset *asset, cfa_error *error)
{
    if (!asset_is_live(asset))
        return fail_data(
            error,
            "%s is neither a screen, a layout (.ini) nor an interface (.ui); see cfa screen --help",
            asset->path.text);
    if (asset->ui && screens->ui)
        return fail_argument(
            error, "%s is a whole interface, so it must come first, and no other may follow",
            asset->path.text);
    if (asset->ui) {
        screens->ui = asset->ui;
        asset->ui = NULL;
    } else if (!add_screen(screens, asset, error)) {
        return false;
    }
    screens->ui->leaves_backlight = true;
    cfa_ui_on_notice(screens->ui, observer_on_notice, &screens->observer);
    return true;
}

bool screen_set_open(ScreenSet *screens, const char *path, cfa_error *error)
{
    Asset asset;
    ScreenSettings settings = screen_defaults;
    settings.strings = screens->strings;
    bool ok = asset_open_or_build(&asset, path, (Point){UNSET, UNSET}, &settings, screens->observer,
                                  error) &&
              screen_set_take(screens, &asset, error);
    asset_close(&asset);
    return ok;
}

void screen_set_free(ScreenSet *screens)
{
    cfa_ui_free(screens->ui);
}

bool screen_set_find(const ScreenSet *screens, const char *name, int *position, cfa_error *error)
{
    const cfa_ui *ui = screens->ui;
    int found = ui_find_screen(ui, name);
    if (found != UI_NONE) {
        *position = found;
        return true;
    }
    Suggestion nearest = {.typed = name};
    for (int i = 0; i < ui_screen_count(ui); i++)
        suggestion_consider(&nearest, ui_screen_at(ui, i)->name);
    const char *otherwise = ui->file.is_ui ? "cfa inspect lists them" : "give cfa run its file too";
    return fail_argument(error, "there is no screen \"%.60s\"; %s", name,
                         suggestion_advice(path_stem(name).text, nearest.best, otherwise).text);
}

static bool check_action(const ScreenSet *screens, Action action, cfa_error *error)
{
    int ignored;
    bool names_screen =
        action.kind == ACTION_SHOW || (action.kind == ACTION_POPUP && *action.target);
    return (!names_screen || screen_set_find(screens, action.target, &ignored, error)) &&
           ui_check_action(screens->ui, action, error);
}

bool screen_set_check_links(const ScreenSet *screens, cfa_error *error)
{
    const cfa_ui *ui = screens->ui;
    for (int i = 0; i < ui_screen_count(ui); i++) {
        const char *text;
        for (size_t at = 0; (text = scene_action_at(ui_scene(ui, i), at)) != NULL; at++)
            if (*text && !check_action(screens, ui_parse_action(ui, text), error))
                return fail_in(error, "%s leads to another screen", ui_screen_at(ui, i)->name);
    }
    return true;
}

static bool fail_unknown_field(const ScreenSet *screens, const char *name, cfa_error *error)
{
    Suggestion nearest = {.typed = name};
    const char *field;
    for (int i = 0; i < ui_screen_count(screens->ui); i++)
        for (size_t position = 0;
             (field = cfa_screen_field(ui_screen_at(screens->ui, i)->screen, position)) != NULL;
             position++)
            suggestion_consider(&nearest, field);
    for (size_t i = 0; i < COUNT_OF(ui_commands); i++)
        suggestion_consider(&nearest, ui_commands[i]);
    lights_suggest(&nearest);
    return fail_argument(
        error, "there is no field \"%.60s\"; %s", name,
        suggestion_advice(name, nearest.best, "cfa inspect lists a screen's fields").text);
}

bool screen_set_put_items(ScreenSet *screens, const char *list, const StringList *items,
                          cfa_error *error)
{
    if (!ui_find_field(screens->ui, list))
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

    bool ok = buffer_check(&texts, error) && array_check(&composed, error) &&
              cfa_ui_set_items(screens->ui, list, composed.items, count, error);
    array_free(&composed);
    buffer_free(&texts);
    return ok;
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

static bool run_command(ScreenSet *screens, const char *name, const char *value, cfa_error *error)
{
    cfa_ui *ui = screens->ui;
    int ignored;
    bool names_screen = strcmp(name, "@screen") == 0 || (strcmp(name, "@popup") == 0 && *value);
    if (names_screen && !screen_set_find(screens, value, &ignored, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(ui_commands); i++)
        if (strcmp(name, ui_commands[i]) == 0)
            return cfa_ui_set(ui, name, value, error);
    if (!lights_command(&screens->lights, name, value, error))
        return false;
    return strcmp(name, "@backlight") != 0 || cfa_ui_set(ui, name, value, error);
}

bool screen_set_put_value(ScreenSet *screens, const char *name, const char *value, cfa_error *error)
{
    const char *text = value ? value : "";
    if (*name == '@' || strcmp(name, "screen") == 0)
        return run_command(screens, *name == '@' ? name : "@screen", text, error);
    if (!ui_find_field(screens->ui, name)) {
        Text list;
        if (text_remove_suffix(name, ITEMS_SUFFIX, &list))
            return set_joined_items(screens, list.text, text, error);
        return fail_unknown_field(screens, name, error);
    }
    Buffer composed = {0};
    text_compose(text, &composed);
    bool ok = buffer_check(&composed, error) &&
              cfa_ui_set(screens->ui, name, value ? buffer_text(&composed) : NULL, error);
    buffer_free(&composed);
    return ok;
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

bool keys_check_names(const char *keys, cfa_error *error)
{
    cfa_key key;
    while (*keys)
        if (!take_key(&keys, &key, error))
            return false;
    return true;
}

bool screen_set_press(ScreenSet *screens, const char *keys, cfa_error *error)
{
    cfa_ui *ui = screens->ui;
    while (*keys) {
        cfa_key key;
        if (!take_key(&keys, &key, error))
            return false;
        while (cfa_ui_next_event(ui))
            continue;
        ui->guard.stage = GUARD_OFF;
        cfa_ui_key(ui, key, true, ui->last_given_ms);
        cfa_ui_key(ui, key, false, ui->last_given_ms);
    }
    return true;
}

/* The lights dim the backlight, so they send what an input has set, and tell it the level. */
static void share_backlight(ScreenSet *screens)
{
    cfa_ui *ui = screens->ui;
    Lights *lights = &screens->lights;
    int level = ui->backlight.value;
    if (ui->backlight.is_unsent)
        lights_set_backlight(
            lights, (Backlight){level, ui->keypad_light == UI_NONE ? level : ui->keypad_light});
    ui->backlight.is_unsent = false;
    if (!lights->has_backlight || lights->backlight.display == level)
        return;
    ui->backlight.value = lights->backlight.display;
    ui_show_setting(ui, SETS_BACKLIGHT);
}

bool screen_set_update_lights(ScreenSet *screens, cfa_module *module, cfa_error *error)
{
    Lights *lights = &screens->lights;
    if (screens->ui)
        share_backlight(screens);
    bool knew_model = lights->model_without_leds != NULL;
    if (!lights_update(lights, module, error))
        return false;
    if (!knew_model && lights->model_without_leds && lights_use_leds(lights))
        observer_warn(&screens->observer, "the %s has no LEDs", lights->model_without_leds);
    return true;
}

bool screen_set_send_levels(ScreenSet *screens, cfa_module *module, cfa_error *error)
{
    return (!screens->ui || ui_send_levels(module, screens->ui, error)) &&
           screen_set_update_lights(screens, module, error);
}

cfa_screen *screen_set_showing(const ScreenSet *screens)
{
    return ui_visible(screens->ui);
}

void screen_set_drop_bad_readings(ScreenSet *screens)
{
    screens->ui->drops_bad_readings = true;
}

void screen_set_forget_held_key(ScreenSet *screens)
{
    screens->ui->held.key = CFA_KEY_NONE;
}

void screen_set_cancel_edits(ScreenSet *screens)
{
    ui_cancel_edits(screens->ui);
}
