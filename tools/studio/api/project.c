/* The manifest and the folder's files, for the page's lists. */
#include "formats/protocol/card_name.h"
#include "tools/asset/panel.h"
#include "tools/project/layouts.h"
#include "tools/project/links.h"
#include "tools/project/record_file.h"
#include "tools/project/snapshots.h"
#include "tools/project/starting/source_kind.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

#include <string.h>

enum { LISTED_FILES_MAX = 5000, VISITED_NAMES_MAX = 50000 };

static json_t *describe_parts(const Workspace *workspace, const Target *target,
                              void (*list)(const Target *, UiParts *))
{
    UiParts parts = {0};
    json_t *all = json_array();
    list(target, &parts);
    for (size_t i = 0; i < parts.count; i++)
        json_array_append_new(all,
                              json_pack("{so so}", "name", describe_text(parts.items[i].name),
                                        "file", describe_path(workspace, parts.items[i].path)));
    ui_parts_free(&parts);
    return all;
}

/* A snapshot shows its asset. */
static void add_snapshot_target(const Project *project, const Section *section, json_t *targets)
{
    for (size_t i = 0; strcmp(section->kind, SNAPSHOT_KIND) == 0 && i < project->snapshots.count;
         i++)
        if (project->snapshots.items[i].name == section->name)
            json_array_append_new(targets, describe_text(project->snapshots.items[i].source));
}

static json_t *describe_sections(const Workspace *workspace, const Project *project)
{
    json_t *sections = json_array();
    const Section *section;
    size_t next = 0; /* the targets are in the order of their sections */
    for (size_t i = 0; (section = manifest_section(&project->manifest, i)) != NULL; i++) {
        json_t *described = describe_section(&project->manifest, section), *targets = json_array();
        for (; next < target_count(project) && target_at(project, next)->recipe.section == section;
             next++)
            json_array_append_new(targets, describe_text(target_at(project, next)->name));
        const Target *last = json_array_size(targets) > 0 ? target_at(project, next - 1) : NULL;
        if (last && last->recipe.converter == &ui_converter)
            json_object_update_new(
                described,
                json_pack("{so so}", "screens",
                          describe_parts(workspace, last, target_list_screens), "languages",
                          describe_parts(workspace, last, target_list_languages)));
        add_snapshot_target(project, section, targets);
        json_object_set_new(described, "targets", targets);
        json_array_append_new(sections, described);
    }
    return sections;
}

static void watch_parts(WatchedFiles *files, const Target *target,
                        void (*list)(const Target *, UiParts *))
{
    UiParts parts = {0};
    list(target, &parts);
    for (size_t i = 0; i < parts.count; i++) {
        watched_files_add(files, parts.items[i].path);
        watched_files_add(files, path_folder(parts.items[i].path).text);
    }
    ui_parts_free(&parts);
}

/* A new file can match a pattern, or put a mistake right. */
static void watch_sources(WatchedFiles *files, const Project *project)
{
    for (size_t i = 0; i < string_list_count(&project->scanned); i++)
        watched_files_add(files, string_list_at(&project->scanned, i));
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        bool may_be_missing = target->source && project->manifest.mistakes.count > 0;
        if (may_be_missing && !path_exists(target->source))
            watched_files_add(files, target->source);
        watch_parts(files, target, target_list_languages);
        if (target->recipe.converter == &ui_converter)
            watch_parts(files, target, target_list_screens);
    }
    Buffer layouts = {0};
    project_list_layouts(project, &layouts);
    for (const char *path = NULL; (path = buffer_next_string(&layouts, path)) != NULL;)
        watched_files_add(files, path);
    buffer_free(&layouts);
}

/* It changes with the project's files, and with the history. The caller holds `revision_lock`. */
static json_t *describe_revision(const StudioState *state, const Digest *stamps)
{
    return json_sprintf("%s %d", digest_to_text(stamps).text, state->write_count);
}

/* Takes over `files`, and returns their revision. */
static json_t *keep_watching(StudioState *state, WatchedFiles *files)
{
    lock_take(state->revision_lock);
    buffer_free(&state->project_files.paths);
    state->project_files = *files;
    json_t *revision = describe_revision(state, &files->stamps);
    lock_release(state->revision_lock);
    return revision;
}

typedef struct {
    const Workspace *workspace;
    json_t *diagnostics;
} LinkWarnings;

static void add_link_warning(void *context, const Diagnostic *warning)
{
    LinkWarnings *warnings = context;
    json_array_append_new(warnings->diagnostics, describe_diagnostic(warnings->workspace, warning));
}

json_t *api_project(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request, (void)error;
    const Workspace *workspace = &state->workspace;
    WatchedFiles files = {0};
    lock_take(state->files_lock);
    watched_files_add(&files, workspace->root.text);
    watched_files_add(&files, workspace->manifest.text);

    Project project;
    cfa_error unreadable;
    bool ok = workspace_read_project(workspace, &project, &unreadable);
    watch_sources(&files, &project);
    json_t *mistakes =
        project.is_empty ? json_array() : describe_mistakes(workspace, &project.manifest);
    links_check(&project, (DiagnosticSink){add_link_warning, &(LinkWarnings){workspace, mistakes}});
    if (!ok) {
        Diagnostic located =
            manifest_locate(&project.manifest, 1, SEVERITY_ERROR, unreadable.message);
        located.file = workspace->manifest.text;
        json_array_append_new(mistakes, describe_diagnostic(workspace, &located));
    }
    json_t *answer = json_pack(
        "{so sb so ss so so so so}", "folder", json_safe(path_basename(workspace->root.text)),
        "hasManifest", path_exists(workspace->manifest.text), "revision",
        keep_watching(state, &files), "panel", panel_names[project.panel], "sections",
        describe_sections(workspace, &project), "diagnostics", mistakes, "undo",
        json_safe(history_label(&state->history, HISTORY_UNDO)), "redo",
        json_safe(history_label(&state->history, HISTORY_REDO)));
    lock_release(state->files_lock);
    project_free(&project);
    return answer;
}

typedef struct {
    const Workspace *workspace;
    json_t *files;
    size_t visited;
} FileListing;

static bool list_entry(void *context, const char *name, const char *path, cfa_error *error)
{
    FileListing *listing = context;
    if (*name == '.' || name_is_desktop_file(name) ||
        strcmp(path, listing->workspace->manifest.text) == 0)
        return true;
    bool is_strings = path_has_extension(name, ".po") || path_has_extension(name, ".json");
    const SourceKind *source = is_strings ? NULL : source_kind_of(path);
    const char *kind = source ? source->kind : "strings";
    if (path_is_folder(path)) {
        if (!disk_is_link(path) && !path_exists(path_join(path, RECORDS_FILE_NAME).text))
            folder_visit(path, list_entry, listing, error);
    } else if (source || is_strings) {
        json_array_append_new(listing->files,
                              json_pack("{so ss}", "path",
                                        describe_text(workspace_relative(listing->workspace, path)),
                                        "kind", kind));
    }
    return json_array_size(listing->files) < LISTED_FILES_MAX &&
           ++listing->visited < VISITED_NAMES_MAX;
}

json_t *api_files(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)request;
    FileListing listing = {&state->workspace, json_array(), 0};
    folder_visit(state->workspace.root.text, list_entry, &listing, error);
    return json_pack("{so}", "files", listing.files);
}

json_t *api_changes(StudioState *state, const json_t *request, cfa_error *error)
{
    (void)error;
    lock_take(state->revision_lock);
    Digest stamps = watched_files_stamps_now(&state->project_files);
    json_t *revision = describe_revision(state, &stamps);
    lock_release(state->revision_lock);

    BuiltAsset *built = asset_cache_find(&state->cache, json_int_of(request, "build"));
    bool is_current = built && watched_files_are_unchanged(&built->inputs);
    asset_cache_release(&state->cache, built);
    return json_pack("{so sb so}", "revision", revision, "isBuildCurrent", is_current, "tasks",
                     tasks_to_json(&state->tasks));
}
