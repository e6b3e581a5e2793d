#include "tools/convert/ui/checks.h"

#include "formats/screen/action.h"
#include "tools/base/suggest.h"
#include "tools/convert/screen/layout_links.h"

#include <string.h>

static int line_of_key(const Layout *layout, const char *key)
{
    const Entry *entry = section_find(&layout->manifest, layout->shared, key);
    if (entry)
        return entry->line;
    return layout->shared ? layout->shared->line : 1;
}

static Text describe_display(const Model *model)
{
    return model
               ? text_format("the %s's %dx%d characters", model->name, model->columns, model->rows)
               : text_format("pixels");
}

bool ui_check_displays(const UiSources *sources)
{
    const Model *first = sources->layouts.items[0]->model;
    bool are_alike = true;
    for (size_t i = 1; i < sources->layouts.count; i++) {
        Layout *layout = sources->layouts.items[i];
        if (models_have_same_display(first, layout->model) &&
            (!first || first->rom == layout->model->rom))
            continue;
        manifest_mistake(&layout->manifest, line_of_key(layout, "model"),
                         "this screen is for %s, and the first, %s, is for %s; an interface has "
                         "one display, so give both the same model",
                         describe_display(layout->model).text, sources->screens.items[0].name,
                         describe_display(first).text);
        are_alike = false;
    }
    return are_alike;
}

/* Finds it as libcfa does. */
static const Layout *find_screen(const UiSources *sources, const char *name)
{
    const Layout *found = NULL;
    for (size_t i = 0; i < sources->screens.count; i++) {
        NameMatch match = screen_name_match(name, sources->screens.items[i].name);
        if (match == NAME_IS_EXACT)
            return sources->layouts.items[i];
        if (match == NAME_IS_OF_FILE)
            found = sources->layouts.items[i];
    }
    return found;
}

static bool has_language(const UiSources *sources, const char *name)
{
    for (size_t i = 0; i < sources->languages.count; i++)
        if (strcmp(sources->languages.items[i].name, name) == 0)
            return true;
    return !*name;
}

static Text suggest(const UiParts *parts, const char *typed, const char *otherwise)
{
    Suggestion nearest = {.typed = typed};
    for (size_t i = 0; i < parts->count; i++)
        suggestion_consider(&nearest, parts->items[i].name);
    return suggestion_advice(typed, nearest.best, otherwise);
}

/* Empty if the action can be done. */
static Text describe_fault(const UiSources *sources, const char *text)
{
    Action action = action_parse(text);
    const char *target = action.target;
    if (action.kind == ACTION_BACK || (action.kind == ACTION_POPUP && !*target))
        return (Text){""};
    if (action.kind == ACTION_LANGUAGE)
        return has_language(sources, target)
                   ? (Text){""}
                   : text_format(
                         "there is no language \"%s\"; %s", target,
                         suggest(&sources->languages, target, "add its file to the strings").text);
    const Layout *screen = find_screen(sources, target);
    if (!screen && *target == '@')
        return text_format(
            "there is no action %s; the actions are @back, @popup=NAME and @language=NAME", target);
    if (!screen)
        return text_format(
            "there is no screen \"%s\"; %s", target,
            suggest(&sources->screens, target, "add its layout to the sources").text);
    if (action.kind == ACTION_POPUP && !screen->keys.is_popup)
        return text_format("%s is no popup; put popup = yes in its [screen]", target);
    return (Text){""};
}

void ui_check_links(const UiSources *sources)
{
    Layout *first = sources->layouts.items[0];
    if (first->keys.is_popup)
        manifest_mistake(
            &first->manifest, line_of_key(first, "popup"),
            "the first screen shows first, so it cannot be a popup; put another before it");
    for (size_t i = 0; i < sources->layouts.count; i++) {
        Layout *layout = sources->layouts.items[i];
        for (LayoutLink found = {0}; layout_next_link(layout, &found);) {
            Text fault = describe_fault(sources, found.link.action.text);
            if (*fault.text)
                manifest_mistake(&layout->manifest, found.entry->line, "%s leads nowhere: %s",
                                 found.entry->key, fault.text);
        }
    }
}
