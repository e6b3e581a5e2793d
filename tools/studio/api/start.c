/* Adding assets: for one file, for all the artwork in the folder, or from a template. */
#include "tools/convert/screen/screen.h"
#include "tools/project/starting/first_manifest.h"
#include "tools/project/starting/templates.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/drawing.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/line_edit.h"
#include "tools/text/text_file.h"

#include <string.h>

/* Appends lines after a blank one, in the manifest's own encoding. */
static bool append_lines(Buffer *manifest, const char *lines, cfa_error *error)
{
    Buffer text = {0}, added = {0};
    int guessed_line;
    bool ok = text_decode(buffer_span(manifest), &text, &guessed_line, error);
    buffer_printf(&added, "\n%s", lines);
    ok = ok && lines_replace(manifest, (LineRange){lines_count(buffer_text(&text)) + 1, 0},
                             buffer_text(&added), error);
    buffer_free(&text);
    buffer_free(&added);
    return ok;
}

static bool write_file_section(StudioState *state, const json_t *request, Step *step,
                               json_t *answer, cfa_error *error)
{
    (void)answer;
    Path path = path_join(state->workspace.root.text, json_text_of(request, "path"));
    if (!workspace_contains(&state->workspace, path.text))
        return fail_argument(error, "there is no file %s in the project's folder",
                             json_text_of(request, "path"));
    Buffer *file = step_open_manifest(state, step, error);
    Manifest manifest = {.path = state->workspace.manifest.text};
    Buffer section = {0};
    bool ok = file && manifest_parse(&manifest, buffer_span(file), error) &&
              first_manifest_section(&manifest, path.text, &section, error) &&
              append_lines(file, buffer_text(&section), error);
    manifest_free(&manifest);
    buffer_free(&section);
    return ok;
}

json_t *api_add_file(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_file_section, error);
}

typedef struct {
    StudioState *state;
    json_t *warnings;
} FolderImport;

static void on_left_out(void *context, const char *message)
{
    FolderImport *import = context;
    json_array_append_new(import->warnings, describe_message(&import->state->workspace, message));
}

static bool is_closing(void *import)
{
    return tasks_are_closing(&((FolderImport *)import)->state->tasks);
}

static bool write_first_manifest(StudioState *state, const json_t *request, Step *step,
                                 json_t *answer, cfa_error *error)
{
    (void)request;
    FolderImport import = {state, json_array()};
    json_object_set_new(answer, "warnings", import.warnings);
    size_t count;
    Buffer *file = step_create_file(step, state->workspace.manifest.text, error);
    return file && first_manifest_write(
                       state->workspace.root.text,
                       (Observer){.context = &import, .warn = on_left_out, .cancelled = is_closing},
                       file, &count, error);
}

json_t *api_use_folder(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_first_manifest, error);
}

/* A project that has a manifest already gets only a section for the template's screen. */
static bool write_template(StudioState *state, const json_t *request, Step *step, json_t *answer,
                           cfa_error *error)
{
    (void)answer;
    const char *name = json_text_of(request, "name");
    const Workspace *workspace = &state->workspace;
    EmbeddedFile file, own_manifest = {0};
    for (size_t i = 0; template_file_at(name, i, &file); i++) {
        if (strcmp(file.name, path_basename(workspace->manifest.text)) == 0) {
            own_manifest = file;
            continue;
        }
        Buffer *contents =
            step_create_file(step, path_join(workspace->root.text, file.name).text, error);
        if (!contents)
            return false;
        buffer_add(contents, file.contents.data, file.contents.size);
    }
    if (!own_manifest.name)
        return fail_argument(error, "there is no template %s", name);
    FileChange *manifest = step_open_file(step, workspace->manifest.text, error);
    if (!manifest)
        return false;
    if (!manifest->is_new)
        return append_lines(&manifest->after,
                            path_format("[screen %s.screen]\nsource = %s.ini\n", name, name).text,
                            error);
    buffer_add(&manifest->after, own_manifest.contents.data, own_manifest.contents.size);
    return true;
}

json_t *api_use_template(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_template, error);
}

json_t *api_template_picture(StudioState *state, const json_t *request, cfa_error *error)
{
    const char *name = json_text_of(request, "name");
    Path folder =
        path_join(state->scratch.text, path_format("template-%s", path_basename(name)).text);
    Path layout = path_join(folder.text, path_format("%s.ini", path_basename(name)).text);
    lock_take(state->files_lock);
    bool ok = path_exists(layout.text) || template_write(name, folder.text, error);
    lock_release(state->files_lock);

    Buffer file = {0};
    Asset asset = {0};
    ok = ok &&
         screen_convert(&(Job){.source = layout.text, .settings = &screen_defaults, .threads = 1},
                        &file, error) &&
         asset_take_screen(&asset, buffer_span(&file), error);
    json_t *picture = ok ? describe_glass(request, scene_draw(asset_scene(&asset)), error) : NULL;
    asset_close(&asset);
    buffer_free(&file);
    return picture;
}
