/* Packing the project as a release, and saying what has changed since the last one. */
#include "formats/support/error.h"
#include "tools/base/output.h"
#include "tools/release/open.h"
#include "tools/release/pack.h"
#include "tools/release/web_page.h"
#include "tools/review/diff.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/whole_build.h"
#include "tools/studio/state/saving.h"

#include <string.h>

typedef json_t *BuildUser(StudioState *state, const json_t *request, const char *folder,
                          cfa_error *error);

static bool is_closing(void *state)
{
    return tasks_are_closing(&((StudioState *)state)->tasks);
}

/* A deploy builds in the same folder, under the same lock. */
static json_t *with_build(StudioState *state, const json_t *request, const char *verb,
                          BuildUser *use, cfa_error *error)
{
    Path folder = path_join(state->scratch.text, "build");
    const BuildSettings settings = {.folder = folder.text};
    Build build = {.settings = &settings, .observer = {.context = state, .cancelled = is_closing}};
    lock_take(state->module_lock);
    bool ok = build_whole_project(state, &build, verb, error);
    build_free(&build);
    json_t *answer = ok ? use(state, request, folder.text, error) : NULL;
    lock_release(state->module_lock);
    return answer;
}

/* Such as Pump-panel-1.4.zip. */
static Path file_name_of(const Release *release, const char *extension)
{
    Path name = path_format("%s%s", release_title(release).text, extension);
    for (char *at = name.text; *at; at++)
        if (strchr(" /\\:*?\"<>|", *at) || (at == name.text && *at == '.'))
            *at = '-';
    return name;
}

/* It never replaces a file, so it is written under another name first. */
static json_t *save_release(const Workspace *workspace, const Release *release,
                            const char *extension, cfa_error *error)
{
    Path name = file_name_of(release, extension),
         path = workspace_free_name(workspace->root.text, name.text);
    Output output;
    if (!workspace_prepare_write(workspace, path.text, error) ||
        !output_open(&output, path.text, error))
        return NULL;
    Path unnamed = path_format("%s.whole", output.temporary);
    memcpy(output.target, unnamed.text, sizeof output.target);
    bool ok = output_close(&output, release_write(release, name.text, output.file, error), error) &&
              saving_move_to_free_name(workspace, unnamed.text, name.text, &path, error);
    disk_remove(unnamed.text);
    return ok ? json_pack("{so}", "path", describe_text(path_basename(path.text))) : NULL;
}

static json_t *pack(StudioState *state, const json_t *request, const char *folder, cfa_error *error)
{
    const char *extension =
        strcmp(json_text_of(request, "extension"), ".html") == 0 ? ".html" : ".zip";
    Release release;
    json_t *answer = release_make(&release, folder, NULL, &(Observer){0}, error)
                         ? save_release(&state->workspace, &release, extension, error)
                         : NULL;
    release_close(&release);
    return answer;
}

json_t *api_pack(StudioState *state, const json_t *request, cfa_error *error)
{
    return with_build(state, request, "packed", pack, error);
}

typedef struct {
    Path path;
    int64_t modified_ns;
} NewestRelease;

static bool consider_release(void *context, const char *name, const char *path, cfa_error *error)
{
    NewestRelease *newest = context;
    DiskEntry entry = disk_stat(path);
    int64_t modified_ns = entry.modified.seconds * 1000000000LL + entry.modified.nanoseconds;
    if (entry.kind != DISK_FILE || !path_has_extension(name, ".zip") ||
        modified_ns < newest->modified_ns)
        return true;
    Release release;
    if (release_open(&release, path, error))
        *newest = (NewestRelease){path_format("%s", path), modified_ns};
    release_close(&release);
    return true;
}

static json_t *compare(StudioState *state, const json_t *request, const char *folder,
                       cfa_error *error)
{
    (void)request;
    NewestRelease newest = {.modified_ns = 0};
    folder_visit(state->workspace.root.text, consider_release, &newest, error);
    if (!*newest.path.text)
        return json_object();
    ReviewPage page = {.old_label = "Last release", .new_label = "Now", .pictures = json_array()};
    json_t *diff =
        diff_run(&(DiffRequest){.old = newest.path.text, .new = folder, .page = &page}, error);
    json_t *answer =
        diff ? json_pack("{so sO sO}", "since", describe_text(path_basename(newest.path.text)),
                         "changes", json_object_get(diff, "changes"), "pictures", page.pictures)
             : NULL;
    json_decref(diff);
    json_decref(page.pictures);
    buffer_free(&page.body);
    return answer;
}

json_t *api_release_changes(StudioState *state, const json_t *request, cfa_error *error)
{
    return with_build(state, request, "compared", compare, error);
}
