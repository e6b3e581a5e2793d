/*
 * Applying the page's edits. They name sections, and not lines, so they also fit a file that
 * another program has changed meanwhile.
 */
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/ini_edit.h"

#include <string.h>

static SectionName section_name_in(const json_t *object)
{
    return (SectionName){json_text_of(object, "kind"), json_text_of(object, "name")};
}

static bool is_a_layout(const Workspace *workspace, const char *path)
{
    Project project;
    cfa_error ignored;
    bool found = false;
    workspace_read_project(workspace, &project, &ignored);
    for (size_t i = 0; !found && i < target_count(&project); i++) {
        const Target *target = target_at(&project, i);
        found = target->recipe.converter == &screen_converter && path_exists(path) &&
                path_same_file(target->source, path);
    }
    project_free(&project);
    return found;
}

/* `name` is empty for the manifest. */
static Buffer *open_document(StudioState *state, Step *step, const char *name, cfa_error *error)
{
    if (!*name)
        return step_open_manifest(state, step, error);
    Path path = path_join(state->workspace.root.text, name);
    if (!is_a_layout(&state->workspace, path.text)) {
        error_set(error, CFA_ERROR_ARGUMENT, "%s is not one of the project's layouts", name);
        return NULL;
    }
    FileChange *change = step_open_file(step, path.text, error);
    return change ? &change->after : NULL;
}

/* A new array of the key's values; NULL if the file has no such section. */
static json_t *values_in_file(const Buffer *file, SectionName name, const char *key)
{
    Manifest manifest = {0};
    cfa_error ignored;
    manifest_parse(&manifest, buffer_span(file), &ignored);
    const Section *section = ini_find_section(&manifest, name);
    json_t *values = section ? json_array() : NULL;
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(&manifest, section, i)) != NULL; i++)
        if (strcmp(entry->key, key) == 0)
            json_array_append_new(values, describe_text(entry->value));
    manifest_free(&manifest);
    return values;
}

static bool set_key(Buffer *file, SectionName section, const char *key, const json_t *values,
                    cfa_error *error)
{
    StringList list = {0};
    for (size_t i = 0; i < json_array_size(values); i++)
        if (json_is_string(json_array_get(values, i)))
            string_list_add(&list, json_string_value(json_array_get(values, i)));
    bool ok = buffer_check(&list.items, error) && ini_set(file, section, key, &list, error);
    buffer_free(&list.items);
    return ok;
}

/* "old" has the values that the page was showing. A section of defaults is added if need be. */
static bool apply_set(Buffer *file, const json_t *edit, cfa_error *error)
{
    SectionName section = section_name_in(edit);
    const char *key = json_text_of(edit, "key");
    json_t *found = values_in_file(file, section, key);
    bool has_section = found != NULL;
    bool is_as_shown = !has_section || json_equal(found, json_object_get(edit, "old"));
    json_decref(found);
    if (!is_as_shown)
        return fail_data(error,
                         "%s has just been changed somewhere else, so your change was not made; "
                         "make it again if you still want it",
                         key);
    if (!has_section && !*section.name && !ini_add_section(file, section, error))
        return false;
    return set_key(file, section, key, json_object_get(edit, "values"), error);
}

static bool apply_add(Buffer *file, const json_t *edit, cfa_error *error)
{
    json_t *entries = json_object_get(edit, "entries");
    bool ok = ini_add_section(file, section_name_in(edit), error);
    for (void *at = json_object_iter(entries); ok && at; at = json_object_iter_next(entries, at))
        ok = set_key(file, section_name_in(edit), json_object_iter_key(at),
                     json_object_iter_value(at), error);
    return ok;
}

static bool apply_edit(Buffer *file, const json_t *edit, cfa_error *error)
{
    const char *action = json_text_of(edit, "action"), *new_name = json_text_of(edit, "newName");
    SectionName section = section_name_in(edit);
    if (strcmp(action, "set") == 0)
        return apply_set(file, edit, error);
    if (strcmp(action, "add") == 0)
        return apply_add(file, edit, error);
    if (strcmp(action, "remove") == 0)
        return ini_remove_section(file, section, error);
    if (strcmp(action, "rename") == 0)
        return ini_rename_section(file, section, new_name, error);
    if (strcmp(action, "copy") == 0)
        return ini_copy_section(file, section, new_name, error);
    if (strcmp(action, "swap") == 0)
        return ini_swap_sections(file, section, section_name_in(json_object_get(edit, "other")),
                                 error);
    return fail_argument(error, "there is no edit called \"%s\"", action);
}

/* A copy goes beside its original, so that the paths in it still hold. */
static bool create_layout(StudioState *state, Step *step, const json_t *layout, Path *path,
                          cfa_error *error)
{
    const char *stem = json_text_of(layout, "stem"), *original = json_text_of(layout, "copyOf");
    Path from = path_join(state->workspace.root.text, original);
    if (!*stem || *stem == '.' || strpbrk(stem, "/\\:"))
        return fail_argument(error, "\"%s\" is not a plain name for a layout", stem);
    if (*original && !is_a_layout(&state->workspace, from.text))
        return fail_argument(error, "%s is not one of the project's layouts", original);
    Path folder = *original ? path_folder(from.text) : state->workspace.root;
    *path = workspace_free_name(folder.text, path_format("%s.ini", stem).text);
    Buffer *contents = step_create_file(step, path->text, error);
    if (contents && !*original)
        buffer_printf(contents, "[screen]\nsize = 12\n");
    return contents && (!*original || file_read(from.text, contents, error));
}

/* With "newLayout", the section that it names gets a layout file of its own. */
static bool write_edits(StudioState *state, const json_t *request, Step *step, json_t *answer,
                        cfa_error *error)
{
    (void)answer;
    const json_t *edits = json_object_get(request, "edits"),
                 *layout = json_object_get(request, "newLayout");
    Path layout_path = {""};
    if (layout && !create_layout(state, step, layout, &layout_path, error))
        return false;
    Buffer *file = open_document(state, step, json_text_of(request, "file"), error);
    if (!file)
        return false;
    for (size_t i = 0; i < json_array_size(edits); i++)
        if (!apply_edit(file, json_array_get(edits, i), error))
            return false;
    if (!layout)
        return true;
    json_t *source =
        json_pack("[o]", describe_text(workspace_relative(&state->workspace, layout_path.text)));
    bool ok = set_key(file, section_name_in(layout), "source", source, error);
    json_decref(source);
    return ok;
}

json_t *api_edit(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_edits, error);
}

json_t *api_undo(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request;
    lock_take(state->files_lock);
    bool ok = history_undo(&state->history, &state->workspace, error);
    lock_release(state->files_lock);
    return ok ? json_object() : NULL;
}

json_t *api_redo(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request;
    lock_take(state->files_lock);
    bool ok = history_redo(&state->history, &state->workspace, error);
    lock_release(state->files_lock);
    return ok ? json_object() : NULL;
}
