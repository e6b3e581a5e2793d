/* Adding, renaming and removing an interface's screens, and adding its languages. */
#include "formats/screen/action.h"
#include "formats/screen/file.h"
#include "formats/support/error.h"
#include "formats/system/file.h"
#include "tools/base/wildcard.h"
#include "tools/project/layouts.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/link_edit.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/ini_edit.h"
#include "tools/text/po.h"

#include <string.h>

typedef struct {
    StudioState *state;
    Step *step;
    Project project;
    const Target *target;
    UiParts screens, languages;
    const char *name; /* of what is to be made */
} InterfaceEdit;

static bool check_name(const char *name, const UiParts *taken, cfa_error *error)
{
    if (!*name || strlen(name) > SCREEN_NAME_MAX || strchr(".@-", *name) ||
        strpbrk(name, "/\\:*?\"<>|[];=") || strcmp(name, "cfa") == 0)
        return fail_argument(
            error, "\"%s\" cannot be a file's name; use letters, digits and dashes", name);
    for (size_t i = 0; i < taken->count; i++)
        if (strcasecmp(taken->items[i].name, name) == 0)
            return fail_argument(error, "there is a %s already; choose another name",
                                 taken->items[i].name);
    return true;
}

static bool set_paths(InterfaceEdit *edit, const char *key, const StringList *values,
                      cfa_error *error)
{
    const Section *section = edit->target->recipe.section;
    Buffer *manifest = step_open_manifest(edit->state, edit->step, error);
    return manifest && array_check(values, error) &&
           ini_set(manifest, (SectionName){section->kind, section->name}, key, values, error);
}

/* The section's own key would hide one that it inherits, so those values are written with it. */
static bool add_path(InterfaceEdit *edit, const char *key, const char *path, cfa_error *error)
{
    const Manifest *manifest = &edit->project.manifest;
    const Section *section = edit->target->recipe.section;
    if (!section_find(manifest, section, key))
        section = manifest_find_defaults(manifest, section);
    if (!section_find(manifest, section, key))
        section = edit->project.shared;
    Path relative = path_tidy(workspace_relative(&edit->state->workspace, path));
    StringList values = {0};
    bool is_matched = false;
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++) {
        if (strcmp(entry->key, key) != 0)
            continue;
        Path pattern = path_tidy(entry->value);
        string_list_add(&values, entry->value);
        is_matched |=
            strcmp(path_folder(pattern.text).text, path_folder(relative.text).text) == 0 &&
            wildcard_matches_any_case(pattern.text, relative.text);
    }
    string_list_add(&values, relative.text);
    bool ok = is_matched || set_paths(edit, key, &values, error);
    array_free(&values);
    return ok;
}

static const UiPart *find_screen(const InterfaceEdit *edit, const char *name, cfa_error *error)
{
    for (size_t i = 0; i < edit->screens.count; i++)
        if (strcmp(edit->screens.items[i].name, name) == 0)
            return &edit->screens.items[i];
    error_set(error, CFA_ERROR_ARGUMENT, "the interface has no screen %s", name);
    return NULL;
}

/* It goes beside the other one, so that the paths in it still hold. */
static Buffer *create_beside(InterfaceEdit *edit, const char *other, Path *path, cfa_error *error)
{
    *path = path_join(path_folder(other).text, path_format("%s.ini", edit->name).text);
    return check_name(edit->name, &edit->screens, error)
               ? step_create_file(edit->step, path->text, error)
               : NULL;
}

/* A new screen has the display and the shared parts of the one that it was made from. */
static bool add_screen(InterfaceEdit *edit, const UiPart *like, bool is_copy, cfa_error *error)
{
    Path path;
    Buffer *contents = create_beside(edit, like->path, &path, error);
    if (!contents || (is_copy && !file_read(like->path, contents, error)))
        return false;
    Layout *layout = is_copy ? NULL : layout_open_file(like->path);
    const Entry *entry;
    if (!is_copy)
        buffer_printf(contents, "[screen]\n");
    for (size_t i = 0;
         layout && (entry = section_entry(&layout->manifest, layout->shared, i)) != NULL; i++)
        if ((strcmp(entry->key, "include") == 0 || strcmp(entry->key, "model") == 0) &&
            manifest_file_at(&layout->manifest, entry->line).lines_before == 0)
            buffer_printf(contents, "%s = %s\n", entry->key, entry->value);
    layout_close(layout);
    return add_path(edit, "source", path.text, error);
}

static bool mend_links(InterfaceEdit *edit, const char *path, const UiPart *old,
                       const char *new_name, cfa_error *error)
{
    Layout *layout = layout_open_file(path);
    bool ok = true;
    for (LayoutLink found = {0}; ok && layout && layout_next_link(layout, &found);) {
        const char *screen = action_screen(found.link.action.text);
        if (screen && screen_name_match(screen, old->name) != NAME_DIFFERS)
            ok = link_retarget(edit->step, layout, &found, new_name, error);
    }
    layout_close(layout);
    return ok;
}

/* A pattern would still match the old file, which stays, so every screen is named. */
static bool list_screens(InterfaceEdit *edit, const UiPart *old, const char *new_path,
                         bool goes_first, cfa_error *error)
{
    const Workspace *workspace = &edit->state->workspace;
    StringList paths = {0};
    if (goes_first)
        string_list_add(&paths, workspace_relative(workspace, old->path));
    for (const UiPart *each = edit->screens.items; each < edit->screens.items + edit->screens.count;
         each++)
        if (each != old || new_path)
            string_list_add(&paths,
                            workspace_relative(workspace, each == old ? new_path : each->path));
    bool ok = paths.count > 0
                  ? set_paths(edit, "source", &paths, error)
                  : fail_argument(
                        error, "an interface needs a screen; remove the whole interface instead");
    array_free(&paths);
    return ok;
}

/* A snapshot that showed a removed screen shows the first. */
static bool mend_snapshots(InterfaceEdit *edit, const UiPart *old, const char *new_name,
                           cfa_error *error)
{
    Buffer *manifest = step_open_manifest(edit->state, edit->step, error);
    bool ok = manifest != NULL;
    for (size_t i = 0; ok && i < edit->project.snapshots.count; i++) {
        const Snapshot *snapshot = &edit->project.snapshots.items[i];
        for (size_t at = 0;
             ok && snapshot->source == edit->target->name && at < snapshot->lines.count; at++) {
            const char *line = snapshot->lines.items[at];
            bool shows = strncmp(line, "@screen=", strlen("@screen=")) == 0 ||
                         strncmp(line, "@popup=", strlen("@popup=")) == 0;
            int length = (int)strcspn(line, "=") + 1;
            if (shows && strcmp(line + length, old->name) == 0)
                ok = ini_replace_value(
                    manifest, (SectionName){"snapshot", snapshot->name},
                    &(Entry){.key = "set", .value = line},
                    new_name ? text_format("%.*s%s", length, line, new_name).text : NULL, error);
        }
    }
    return ok;
}

/* `new_name` is NULL to remove it. */
static bool rename_screen(InterfaceEdit *edit, const UiPart *old, const char *new_name,
                          cfa_error *error)
{
    for (const UiPart *each = edit->screens.items; each < edit->screens.items + edit->screens.count;
         each++)
        if ((new_name || each != old) && !mend_links(edit, each->path, old, new_name, error))
            return false;
    Path path = {""};
    if (new_name) {
        FileChange *source = step_open_file(edit->step, old->path, error);
        Buffer *contents = source ? create_beside(edit, old->path, &path, error) : NULL;
        if (!contents)
            return false;
        buffer_add(contents, source->after.data, source->after.size);
    }
    return list_screens(edit, old, new_name ? path.text : NULL, false, error) &&
           mend_snapshots(edit, old, new_name, error);
}

/* Each input that sets the language gets an item for it. */
static bool offer_language(InterfaceEdit *edit, const char *path, const char *title,
                           cfa_error *error)
{
    Layout *layout = layout_open_file(path);
    bool ok = true;
    for (size_t i = 0; ok && layout && i < layout->field_count; i++) {
        const Section *section = layout->fields[i].section;
        const Entry *sets = section_find(&layout->manifest, section, "sets"),
                    *item = section_find(&layout->manifest, section, "item");
        if (!sets || !item || strcmp(sets->value, "@language") != 0)
            continue;
        Text value = text_format("%s -> %s", title, edit->name);
        FileChange *file =
            step_open_file(edit->step, manifest_file_at(&layout->manifest, item->line).path, error);
        ok = file &&
             ini_replace_value(&file->after, (SectionName){section->kind, section->name},
                               &(Entry){.key = "item", .value = value.text}, value.text, error);
    }
    layout_close(layout);
    return ok;
}

static bool add_language(InterfaceEdit *edit, const char *title, cfa_error *error)
{
    Path folder = edit->languages.count > 0 ? path_folder(edit->languages.items[0].path)
                                            : edit->state->workspace.root;
    Path path = path_join(folder.text, path_format("%s.po", edit->name).text);
    if (!check_name(edit->name, &edit->languages, error))
        return false;
    if (!path_exists(path.text)) {
        Buffer *contents = step_create_file(edit->step, path.text, error);
        if (!contents)
            return false;
        po_write_header(contents, edit->name);
    }
    for (size_t i = 0; i < edit->screens.count; i++)
        if (!offer_language(edit, edit->screens.items[i].path, *title ? title : edit->name, error))
            return false;
    return edit->target->recipe.converter != &ui_converter ||
           add_path(edit, "strings", path.text, error);
}

static bool apply(InterfaceEdit *edit, const json_t *request, cfa_error *error)
{
    const char *action = json_text_of(request, "action");
    if (strcmp(action, "add-language") == 0)
        return add_language(edit, json_text_of(request, "title"), error);
    const UiPart *screen = find_screen(edit, json_text_of(request, "screen"), error);
    if (!screen)
        return false;
    if (edit->target->recipe.converter != &ui_converter)
        return fail_argument(error, "%s is not an interface", edit->target->name);
    if (strcmp(action, "add") == 0 || strcmp(action, "copy") == 0)
        return add_screen(edit, screen, strcmp(action, "copy") == 0, error);
    if (strcmp(action, "rename") == 0 || strcmp(action, "remove") == 0)
        return rename_screen(edit, screen, strcmp(action, "rename") == 0 ? edit->name : NULL,
                             error);
    if (strcmp(action, "first") == 0)
        return list_screens(edit, screen, NULL, true, error);
    return fail_argument(error, "there is no edit called \"%s\"", action);
}

static bool write_step(StudioState *state, const json_t *request, Step *step, json_t *answer,
                       cfa_error *error)
{
    (void)answer;
    InterfaceEdit edit = {.state = state, .step = step, .name = json_text_of(request, "name")};
    edit.target = workspace_read_target(&state->workspace, &edit.project,
                                        json_text_of(request, "target"), error);
    if (edit.target) {
        target_list_screens(edit.target, &edit.screens);
        target_list_languages(edit.target, &edit.languages);
    }
    bool ok = edit.target && apply(&edit, request, error);
    ui_parts_free(&edit.screens);
    ui_parts_free(&edit.languages);
    project_free(&edit.project);
    return ok;
}

json_t *api_edit_interface(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_step, error);
}
