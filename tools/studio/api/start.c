/* Adding assets: for one file, for all the artwork in the folder, or from a template. */
#include "tools/base/output.h"
#include "tools/convert/screen/screen.h"
#include "tools/project/starting/first_manifest.h"
#include "tools/project/starting/templates.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"
#include "tools/studio/api/common/drawing.h"
#include "tools/studio/api/common/steps.h"
#include "tools/text/ini_edit.h"
#include "tools/text/line_edit.h"
#include "tools/text/text_file.h"

#include <string.h>
#include <strings.h>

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

/* The page selects the new asset. */
static void name_last_section(const Buffer *file, json_t *answer)
{
    Manifest manifest = {0};
    cfa_error ignored;
    manifest_parse(&manifest, buffer_span(file), &ignored);
    for (size_t i = 0; manifest_section(&manifest, i); i++)
        json_object_set_new(answer, "name", describe_text(manifest_section(&manifest, i)->name));
    manifest_free(&manifest);
}

static bool write_file_section(StudioState *state, const json_t *request, Step *step,
                               json_t *answer, cfa_error *error)
{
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
    if (ok)
        name_last_section(file, answer);
    manifest_free(&manifest);
    buffer_free(&section);
    return ok;
}

/* With "isUpload", a copy that the studio has only just made is removed if it is refused. */
json_t *api_add_file(StudioState *state, const json_t *request, cfa_error *error)
{
    json_t *answer = step_run(state, request, write_file_section, error);
    Path path = path_join(state->workspace.root.text, json_text_of(request, "path"));
    lock_take(state->files_lock);
    bool is_our_copy = string_map_remove(&state->uploads, path.text);
    if (!answer && is_our_copy && json_flag_of(request, "isUpload"))
        disk_remove(path.text);
    lock_release(state->files_lock);
    return answer;
}

typedef struct {
    StudioState *state;
    json_t *warnings;
} FolderImport;

static void on_left_out(void *context, const Diagnostic *diagnostic)
{
    FolderImport *import = context;
    json_array_append_new(import->warnings,
                          describe_message(&import->state->workspace, diagnostic->message));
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
    return file && first_manifest_write(state->workspace.root.text,
                                        (Observer){.context = &import,
                                                   .diagnostics = {on_left_out, &import},
                                                   .cancelled = is_closing},
                                        file, &count, error);
}

json_t *api_use_folder(StudioState *state, const json_t *request, cfa_error *error)
{
    return step_run(state, request, write_first_manifest, error);
}

/* Points the fields that use the picture `old` to `name`. */
static bool rename_source(Buffer *layout, const char *old, const char *name, cfa_error *error)
{
    Manifest fields = {0};
    bool ok = manifest_parse(&fields, buffer_span(layout), error);
    const Section *field;
    for (size_t i = 0; ok && (field = manifest_section(&fields, i)) != NULL; i++) {
        const Entry *source = section_find(&fields, field, "source");
        if (source && strcmp(source->value, old) == 0)
            ok =
                ini_set_one(layout, (SectionName){field->kind, field->name}, "source", name, error);
    }
    manifest_free(&fields);
    return ok;
}

/* Gives the file the first name that is free. NULL on failure. */
static Buffer *copy_from_template(const Workspace *workspace, Step *step, EmbeddedFile file,
                                  Path *name, cfa_error *error)
{
    Path path = workspace_free_name(workspace->root.text, file.name);
    *name = path_format("%s", path_basename(path.text));
    Buffer *contents = step_create_file(step, path.text, error);
    if (contents)
        buffer_add(contents, file.contents.data, file.contents.size);
    return contents;
}

/* A picture that is there from an earlier use of the template is used again. */
static bool copy_pictures(const Workspace *workspace, Step *step, const char *template_name,
                          Buffer *layout, cfa_error *error)
{
    EmbeddedFile file;
    for (size_t i = 0; template_file_at(template_name, i, &file); i++) {
        Path name;
        if (path_has_extension(file.name, ".ini") ||
            file_holds(path_join(workspace->root.text, file.name).text, file.contents))
            continue;
        if (!copy_from_template(workspace, step, file, &name, error) ||
            !rename_source(layout, file.name, name.text, error))
            return false;
    }
    return true;
}

static Text free_screen_name(const Buffer *manifest_file, const char *stem)
{
    Manifest manifest = {0};
    cfa_error ignored;
    manifest_parse(&manifest, buffer_span(manifest_file), &ignored);
    Text name = text_format("%s.screen", stem);
    const Section *section;
    for (size_t i = 0, number = 2; (section = manifest_section(&manifest, i++)) != NULL;) {
        if (strcasecmp(section->name, name.text) == 0) {
            name = text_format("%s-%zu.screen", stem, number++);
            i = 0;
        }
    }
    manifest_free(&manifest);
    return name;
}

/* A project that has a manifest already gets only a section for the template's screen. */
static bool write_template(StudioState *state, const json_t *request, Step *step, json_t *answer,
                           cfa_error *error)
{
    const char *name = json_text_of(request, "name");
    const Workspace *workspace = &state->workspace;
    EmbeddedFile own_manifest, own_layout;
    if (!template_find_file(name, "cfa.ini", &own_manifest) ||
        !template_find_file(name, path_format("%s.ini", name).text, &own_layout))
        return fail_argument(error, "there is no template %s", name);
    Path layout_name;
    Buffer *layout = copy_from_template(workspace, step, own_layout, &layout_name, error);
    if (!layout || !copy_pictures(workspace, step, name, layout, error))
        return false;

    FileChange *manifest = step_open_file(step, workspace->manifest.text, error);
    if (!manifest)
        return false;
    Text screen = free_screen_name(&manifest->after, name);
    SectionName section = {"screen", screen.text};
    json_object_set_new(answer, "name", describe_text(screen.text));
    if (manifest->is_new)
        buffer_add(&manifest->after, own_manifest.contents.data, own_manifest.contents.size);
    else if (!ini_add_section(&manifest->after, section, error))
        return false;
    return ini_set_one(&manifest->after, section, "source", layout_name.text, error);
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
