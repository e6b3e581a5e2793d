/*
 * Applying the page's edits. They name sections, and not lines, so they also fit a file that
 * another program has changed meanwhile.
 */
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/references.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/translation_edit.h"

#include <string.h>

static SectionName section_name_in(const json_t *object)
{
    return (SectionName){json_text_of(object, "kind"), json_text_of(object, "name")};
}

static bool file_is_strings(const char *name)
{
    return path_has_extension(name, ".po") || path_has_extension(name, ".json");
}

/* One request's edits, and the file of the one in hand. */
typedef struct {
    StudioState *state;
    Step *step;
    Path path;
    Buffer *file;
    json_t *answer;
} Editing;

/* `name` is empty for the manifest. */
static bool open_document(Editing *editing, const char *name, cfa_error *error)
{
    const Workspace *workspace = &editing->state->workspace;
    if (!*name) {
        editing->path = workspace->manifest;
        editing->file = step_open_manifest(editing->state, editing->step, error);
        return editing->file != NULL;
    }
    Path path = path_join(workspace->root.text, name);
    if (editing->file && strcmp(path.text, editing->path.text) == 0)
        return true;
    editing->path = path;
    if (!file_is_strings(name) && !workspace_find_layout(workspace, name, &path, error))
        return false;
    if (!workspace_contains(workspace, path.text) && file_is_strings(name))
        return fail_argument(error, "there is no file %s in the project's folder", name);
    FileChange *change = step_open_file(editing->step, editing->path.text, error);
    editing->file = change ? &change->after : NULL;
    return change != NULL;
}

/* A new object with an array of values for each key; NULL if the file has no such section. */
static json_t *keys_in_file(const Buffer *file, SectionName name)
{
    Manifest manifest = {0};
    cfa_error ignored;
    manifest_parse(&manifest, buffer_span(file), &ignored);
    const Section *section = ini_find_section(&manifest, name);
    json_t *keys = section ? json_object() : NULL;
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(&manifest, section, i)) != NULL; i++) {
        if (!json_object_get(keys, entry->key))
            json_object_set_new(keys, entry->key, json_array());
        json_array_append_new(json_object_get(keys, entry->key), describe_text(entry->value));
    }
    manifest_free(&manifest);
    return keys;
}

static bool set_key(Buffer *file, SectionName section, const char *key, const json_t *values,
                    cfa_error *error)
{
    StringList list = {0};
    for (size_t i = 0; i < json_array_size(values); i++)
        if (json_is_string(json_array_get(values, i)))
            string_list_add(&list, json_string_value(json_array_get(values, i)));
    bool ok = array_check(&list, error) && ini_set(file, section, key, &list, error);
    array_free(&list);
    return ok;
}

/*
 * "old" has the values that the user saw. A page that is closing adds "sent", the values of an edit
 * whose answer it will not get. An edit that arrives twice finds its own values.
 */
static bool was_seen(const json_t *edit, const json_t *values)
{
    return json_equal(values, json_object_get(edit, "old")) ||
           json_equal(values, json_object_get(edit, "sent")) ||
           json_equal(values, json_object_get(edit, "values"));
}

/* Values that the user has not seen go into the answer, under the edit's "id" or else its key. */
static void add_theirs(Editing *editing, const json_t *edit, json_t *values)
{
    json_object_set(json_object_get(editing->answer, "theirs"),
                    json_text_of(edit, json_object_get(edit, "id") ? "id" : "key"), values);
}

/* The key is the original text, the name its context, and the kind a field that shows it. */
static bool apply_translation(Editing *editing, const json_t *edit, cfa_error *error)
{
    const char *text = json_string_value(json_array_get(json_object_get(edit, "values"), 0));
    const TranslationEdit change = {.original = json_text_of(edit, "key"),
                                    .context = json_text_of(edit, "name"),
                                    .field = json_text_of(edit, "kind"),
                                    .text = text ? text : ""};
    Buffer old = {0};
    bool ok = translation_edit(editing->path.text, editing->file, &change, &old, error);
    json_t *found = old.size > 0 ? json_pack("[s]", buffer_text(&old)) : json_array();
    if (ok && !was_seen(edit, found))
        add_theirs(editing, edit, found);
    json_decref(found);
    buffer_free(&old);
    return ok;
}

static bool apply_set(Editing *editing, const json_t *edit, cfa_error *error)
{
    SectionName section = section_name_in(edit);
    const char *key = json_text_of(edit, "key");
    json_t *keys = keys_in_file(editing->file, section);
    bool has_section = keys != NULL;
    json_t *found =
        json_object_get(keys, key) ? json_incref(json_object_get(keys, key)) : json_array();
    if (has_section && !was_seen(edit, found))
        add_theirs(editing, edit, found);
    json_decref(found);
    json_decref(keys);

    bool holds_defaults = !*section.name;
    if (!has_section && holds_defaults && !ini_add_section(editing->file, section, error))
        return false;
    return set_key(editing->file, section, key, json_object_get(edit, "values"), error);
}

/* "seen" has the section's keys as the user saw them. */
static bool check_is_as_seen(Editing *editing, const json_t *edit, cfa_error *error)
{
    const json_t *seen = json_object_get(edit, "seen");
    json_t *keys = seen ? keys_in_file(editing->file, section_name_in(edit)) : NULL;
    bool ok = !keys || json_equal(keys, seen);
    json_decref(keys);
    return ok ||
           fail_data(error,
                     "%s has just been changed somewhere else, so it was not removed; look at "
                     "it, and try again",
                     json_text_of(edit, "name"));
}

/* `new_name` is NULL to remove the section. */
static bool rename_or_remove(Editing *editing, SectionName section, const char *new_name,
                             cfa_error *error)
{
    Buffer before = {0};
    buffer_add(&before, editing->file->data, editing->file->size);
    const NameChange change = {.workspace = &editing->state->workspace,
                               .step = editing->step,
                               .path = editing->path.text,
                               .before = buffer_span(&before),
                               .after = editing->file,
                               .section = section,
                               .new_name = new_name,
                               .referrers = json_object_get(editing->answer, "referrers")};
    bool ok = new_name ? ini_rename_section(editing->file, section, new_name, error)
                       : ini_remove_section(editing->file, section, error);
    if (ok)
        ok = references_update(&change, error);
    if (ok && new_name)
        ok = references_check_name(&change, error);
    buffer_free(&before);
    return ok;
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

static bool apply_edit(Editing *editing, const json_t *edit, cfa_error *error)
{
    Buffer *file = editing->file;
    const char *action = json_text_of(edit, "action"), *new_name = json_text_of(edit, "newName");
    SectionName section = section_name_in(edit);
    if (file_is_strings(editing->path.text))
        return apply_translation(editing, edit, error);
    if (strcmp(action, "set") == 0)
        return apply_set(editing, edit, error);
    if (strcmp(action, "add") == 0)
        return apply_add(file, edit, error);
    if (strcmp(action, "remove") == 0)
        return rename_or_remove(editing, section, NULL, error);
    if (strcmp(action, "rename") == 0)
        return rename_or_remove(editing, section, new_name, error);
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
    Path from = {""};
    if (!*stem || *stem == '.' || strpbrk(stem, "/\\:"))
        return fail_argument(error, "\"%s\" is not a plain name for a layout", stem);
    if (*original && !workspace_find_layout(&state->workspace, original, &from, error))
        return false;
    Path folder = *original ? path_folder(from.text) : state->workspace.root;
    *path = workspace_free_name(folder.text, path_format("%s.ini", stem).text);
    Buffer *contents = step_create_file(step, path->text, error);
    if (contents && !*original)
        buffer_printf(contents, "[screen]\n");
    return contents && (!*original || file_read(from.text, contents, error));
}

static bool for_each_edit(Editing *editing, const json_t *request,
                          bool (*visit)(Editing *, const json_t *, cfa_error *), cfa_error *error)
{
    const json_t *edits = json_object_get(request, "edits");
    for (size_t i = 0; i < json_array_size(edits); i++) {
        const json_t *edit = json_array_get(edits, i);
        const char *file = json_text_of(json_object_get(edit, "file") ? edit : request, "file");
        if (!open_document(editing, file, error) || !visit(editing, edit, error))
            return false;
    }
    return true;
}

/* With "newLayout", the section that it names gets a layout file of its own. */
static bool write_edits(StudioState *state, const json_t *request, Step *step, json_t *answer,
                        cfa_error *error)
{
    const json_t *layout = json_object_get(request, "newLayout");
    Editing editing = {.state = state, .step = step, .answer = answer};
    json_object_update_new(answer, json_pack("{s{} s[]}", "theirs", "referrers"));
    Path layout_path = {""};
    if (layout && !create_layout(state, step, layout, &layout_path, error))
        return false;
    if (json_object_get(request, "file") &&
        !open_document(&editing, json_text_of(request, "file"), error))
        return false;
    /* Removing one section may change another, so all are checked first. */
    if (!for_each_edit(&editing, request, check_is_as_seen, error) ||
        !for_each_edit(&editing, request, apply_edit, error))
        return false;
    if (layout && !open_document(&editing, "", error))
        return false;
    if (layout && !ini_set_one(editing.file, section_name_in(layout), "source",
                               workspace_relative(&state->workspace, layout_path.text), error))
        return false;
    if (json_object_size(json_object_get(answer, "theirs")) > 0)
        step_free(step); /* nothing is saved until the user has chosen */
    return true;
}

json_t *api_edit(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_edits, error);
}

/* "label" is what the page offered to undo. Another tab may have added a step since. */
static json_t *move_in_history(StudioState *state, const json_t *request,
                               HistoryDirection direction, cfa_error *error)
{
    FolderLock *lock = files_lock(state, error);
    if (!lock)
        return NULL;
    const json_t *offered = json_object_get(request, "label");
    json_t *label = json_safe(history_label(&state->history, direction));
    bool ok = !offered || json_equal(offered, label) ||
              fail_data(error, "another tab has just changed the project, so nothing was done; "
                               "look at its change first");
    json_decref(label);
    if (ok)
        ok = history_move(&state->history, direction, &state->workspace, error);
    files_unlock(state, lock);
    return ok ? json_object() : NULL;
}

json_t *api_undo(StudioState *state, const json_t *request, cfa_error *error)
{
    return move_in_history(state, request, HISTORY_UNDO, error);
}

json_t *api_redo(StudioState *state, const json_t *request, cfa_error *error)
{
    return move_in_history(state, request, HISTORY_REDO, error);
}
