#include "tools/project/links.h"

#include "formats/screen/action.h"
#include "tools/convert/screen/layout_links.h"
#include "tools/project/layouts.h"

#include <stdlib.h>
#include <string.h>

Layout *target_open_layout(const Target *target)
{
    return target->recipe.converter == &screen_converter ? layout_open_file(target->source) : NULL;
}

bool link_leads_to(const char *value, const Target *target)
{
    if (target->recipe.converter != &screen_converter)
        return false;
    Path name = path_stem(target->name);
    return strcmp(value, name.text) == 0 || strcmp(path_stem(value).text, name.text) == 0;
}

static void append_display(const Model *model, Buffer *text)
{
    if (model)
        buffer_printf(text, "%dx%d characters", model->columns, model->rows);
    else
        buffer_printf(text, "pixels");
}

/* Appends what is wrong with the link, if anything is. `layouts` has a place for each target. */
static void describe_fault(const Project *project, Layout *const *layouts, const Layout *from,
                           const char *link, Buffer *fault)
{
    const Layout *for_another_display = NULL;
    for (size_t i = 0; i < target_count(project); i++) {
        if (!link_leads_to(link, target_at(project, i)))
            continue;
        if (!layouts[i] || models_have_same_display(layouts[i]->model, from->model))
            return;
        for_another_display = layouts[i];
    }
    if (!for_another_display) {
        buffer_printf(fault, "is no screen of %s; correct the name, or add that screen",
                      path_basename(project->manifest.path));
        return;
    }
    buffer_printf(fault, "is for another display: it has ");
    append_display(for_another_display->model, fault);
    buffer_printf(fault, ", and this screen has ");
    append_display(from->model, fault);
    buffer_printf(fault, "; give both the same model");
}

static void check_layout(const Project *project, Layout *const *layouts, Layout *layout,
                         DiagnosticSink sink)
{
    Manifest *manifest = &layout->manifest;
    for (LayoutLink found = {0}; layout_next_link(layout, &found);) {
        const Entry *entry = found.entry;
        const char *link = action_screen(found.link.action.text);
        if (!link)
            continue;
        Buffer message = {0};
        buffer_printf(&message, "%s leads to \"%s\", which ", entry->key, link);
        size_t without_fault = message.size;
        describe_fault(project, layouts, layout, link, &message);
        Diagnostic warning =
            manifest_locate(manifest, entry->line, SEVERITY_ADVICE, buffer_text(&message));
        if (message.size > without_fault)
            diagnostic_send(sink, &warning);
        buffer_free(&message);
    }
}

/* Several screens may be made from one layout, such as one for each language. */
static bool is_used_earlier(Layout *const *layouts, size_t position)
{
    for (size_t i = 0; i < position; i++)
        if (layouts[i] && strcmp(layouts[i]->manifest.path, layouts[position]->manifest.path) == 0)
            return true;
    return false;
}

void links_check(const Project *project, DiagnosticSink sink)
{
    size_t count = target_count(project);
    Layout **layouts = (Layout **)calloc(count + 1, sizeof(Layout *));
    if (!layouts)
        return;
    for (size_t i = 0; i < count; i++)
        layouts[i] = target_open_layout(target_at(project, i));
    for (size_t i = 0; i < count; i++)
        if (layouts[i] && !is_used_earlier(layouts, i))
            check_layout(project, layouts, layouts[i], sink);
    for (size_t i = 0; i < count; i++)
        layout_close(layouts[i]);
    free((void *)layouts);
}
