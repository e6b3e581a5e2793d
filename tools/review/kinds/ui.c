/* How an interface has changed: its screens, in each language. */
#include "libcfa/ui/languages.h"
#include "tools/review/change.h"

#include <string.h>

static int find_exactly(const cfa_ui *ui, const char *name)
{
    int found = ui_find_screen(ui, name);
    return found != UI_NONE && strcmp(ui_screen_at(ui, found)->name, name) == 0 ? found : UI_NONE;
}

static json_t *screens_only_in(const cfa_ui *ui, const cfa_ui *other)
{
    json_t *names = json_array();
    for (int i = 0; i < ui_screen_count(ui); i++)
        if (find_exactly(other, ui_screen_at(ui, i)->name) == UI_NONE)
            json_array_append_new(names, json_string(ui_screen_at(ui, i)->name));
    return names;
}

static json_t *languages_only_in(const cfa_ui *ui, const cfa_ui *other)
{
    json_t *names = json_array();
    for (int i = 0; i < ui_language_count(ui); i++)
        if (ui_find_language(other, ui_language_name(ui, i)) == UI_NONE)
            json_array_append_new(names, json_string(ui_language_name(ui, i)));
    return names;
}

static void describe_screens(cfa_ui *old, cfa_ui *new, const char *language,
                             FileChangeReport *report)
{
    ui_switch_language(old, ui_find_language(old, language));
    ui_switch_language(new, ui_find_language(new, language));
    for (int i = 0; i < ui_screen_count(new); i++) {
        const char *name = ui_screen_at(new, i)->name;
        int before = find_exactly(old, name);
        if (before != UI_NONE && *language)
            screen_show_change(ui_scene(old, before), ui_scene(new, i),
                               text_format("%s in %s: ", name, language).text, report);
        else if (before != UI_NONE)
            screen_describe_change(ui_scene(old, before), ui_scene(new, i),
                                   text_format("%s: ", name).text, report);
    }
}

void ui_describe_change(cfa_ui *old, cfa_ui *new, FileChangeReport *report)
{
    change_list(report, "screens_added", "screens added", screens_only_in(new, old));
    change_list(report, "screens_removed", "screens removed", screens_only_in(old, new));
    change_list(report, "languages_added", "languages added", languages_only_in(new, old));
    change_list(report, "languages_removed", "languages removed", languages_only_in(old, new));
    const char *was_first = ui_screen_at(old, 0)->name, *is_first = ui_screen_at(new, 0)->name;
    if (strcmp(was_first, is_first) != 0)
        change_say(report, "the first screen goes from %s to %s", was_first, is_first);
    for (int i = 0; i < ui_language_count(new); i++)
        if (ui_find_language(old, ui_language_name(new, i)) != UI_NONE)
            describe_screens(old, new, ui_language_name(new, i), report);
}
