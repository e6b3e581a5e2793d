#include "tools/project/layouts.h"

#include "formats/system/file.h"
#include "tools/convert/screen/kinds/table.h"
#include "tools/convert/ui/ui.h"
#include "tools/system/files.h"

Layout *layout_open_file(const char *path)
{
    Buffer file = {0};
    cfa_error ignored;
    Layout *layout = NULL;
    if (disk_stat(path).kind == DISK_FILE && file_read(path, &file, &ignored))
        layout = layout_open(path, buffer_span(&file), field_types);
    buffer_free(&file);
    return layout;
}

/* One path at a time, so that a wrong one does not hide the others. */
static void list_parts(const StringList *paths, UiPartKind kind, UiParts *parts)
{
    cfa_error ignored;
    for (size_t i = 0; i < paths->count; i++)
        ui_parts_find(&(Job){0}, &(StringList){.items = paths->items + i, .count = 1}, kind, parts,
                      &ignored);
}

void target_list_screens(const Target *target, UiParts *screens)
{
    if (target->recipe.converter == &ui_converter)
        list_parts(&((const UiSettings *)target->recipe.settings)->sources, PART_SCREEN, screens);
    if (target->recipe.converter == &screen_converter)
        list_parts(&(StringList){.items = (const char *[]){target->source}, .count = 1},
                   PART_SCREEN, screens);
}

void target_list_languages(const Target *target, UiParts *languages)
{
    if (target->recipe.converter == &ui_converter)
        list_parts(&((const UiSettings *)target->recipe.settings)->strings, PART_LANGUAGE,
                   languages);
}

static void add_layout(const char *path, StringMap *listed, Buffer *paths)
{
    if (!string_map_add(listed, path))
        return;
    buffer_add_string(paths, path);
    Layout *layout = layout_open_file(path);
    for (size_t i = 0; layout && i < layout->includes.paths.count; i++)
        if (string_map_add(listed, layout->includes.paths.items[i]))
            buffer_add_string(paths, layout->includes.paths.items[i]);
    layout_close(layout);
}

void project_list_layouts(const Project *project, Buffer *paths)
{
    StringMap listed = {0};
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        UiParts screens = {0};
        target_list_screens(target, &screens);
        if (target->recipe.converter == &screen_converter)
            add_layout(target->source, &listed, paths);
        for (size_t at = 0; at < screens.count; at++)
            add_layout(screens.items[at].path, &listed, paths);
        ui_parts_free(&screens);
    }
    string_map_free(&listed);
}
