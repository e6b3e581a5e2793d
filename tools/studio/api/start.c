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

/* Only a copy that the studio has just made is ever removed. */
static void forget_upload(StudioState *state, const char *name, bool removes)
{
    Path path = path_join(state->workspace.root.text, name);
    lock_take(state->files_lock);
    if (string_map_remove(&state->uploads, path.text) && removes)
        disk_remove(path.text);
    lock_release(state->files_lock);
}

/* With "isUpload", the copy is removed if it is refused. */
json_t *api_add_file(StudioState *state, const json_t *request, cfa_error *error)
{
    json_t *answer = step_run(state, request, write_file_section, error);
    forget_upload(state, json_text_of(request, "path"),
                  !answer && json_flag_of(request, "isUpload"));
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

static bool copy_section(const Manifest *from, const Section *section, const char *folder,
                         Buffer *file, cfa_error *error)
{
    Buffer lines = {0};
    const Entry *entry;
    buffer_printf(&lines, "[%s %s.ui]\n", section->kind, folder);
    for (size_t i = 0; (entry = section_entry(from, section, i)) != NULL; i++)
        buffer_printf(&lines, "%s = %s/%s\n", entry->key, folder, entry->value);
    bool ok = append_lines(file, buffer_text(&lines), error);
    buffer_free(&lines);
    return ok;
}

/* Its layouts name each other, so they keep their names, in a folder of their own. */
static bool write_interface_template(StudioState *state, const char *name, Span own_manifest,
                                     Step *step, json_t *answer, cfa_error *error)
{
    Path folder = workspace_free_name(state->workspace.root.text, name);
    if (!path_make_folder(folder.text, error))
        return false;
    EmbeddedFile file;
    for (size_t i = 0; template_file_at(name, i, &file); i++) {
        if (strcmp(file.name, "cfa.ini") == 0)
            continue;
        Buffer *contents = step_create_file(step, path_join(folder.text, file.name).text, error);
        if (!contents)
            return false;
        buffer_add(contents, file.contents.data, file.contents.size);
    }
    Buffer *manifest = step_open_manifest(state, step, error);
    Manifest own = {0};
    bool ok = manifest && manifest_parse(&own, own_manifest, error) &&
              copy_section(&own, manifest_section(&own, own.sections.count - 1),
                           path_basename(folder.text), manifest, error);
    if (ok)
        name_last_section(manifest, answer);
    manifest_free(&own);
    return ok;
}

/* A project that has a manifest already gets only a section for the template's screen. */
static bool write_template(StudioState *state, const json_t *request, Step *step, json_t *answer,
                           cfa_error *error)
{
    const char *name = json_text_of(request, "name");
    const Workspace *workspace = &state->workspace;
    EmbeddedFile own_manifest, own_layout;
    if (!template_find_file(name, "cfa.ini", &own_manifest))
        return fail_argument(error, "there is no template %s", name);
    if (!template_find_file(name, path_format("%s.ini", name).text, &own_layout))
        return write_interface_template(state, name, own_manifest.contents, step, answer, error);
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
    if (template_find_file(name, "home.ini", &(EmbeddedFile){0}))
        layout = path_join(folder.text, "menu.ini");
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

/* "upload" is the new export, which the page has just added. */
static bool write_replacement(StudioState *state, const json_t *request, Step *step, json_t *answer,
                              cfa_error *error)
{
    const Workspace *workspace = &state->workspace;
    Path old = path_join(workspace->root.text, json_text_of(request, "path")),
         upload = path_join(workspace->root.text, json_text_of(request, "upload"));
    (void)answer;
    if (!workspace_contains(workspace, old.text) || !workspace_contains(workspace, upload.text))
        return fail_argument(error, "only a file in the project's folder can be replaced");
    if (!path_has_extension(upload.text, path_extension(old.text)))
        return fail_argument(error, "the new file is not a %s; use Choose… for another kind",
                             path_extension(old.text));
    FileChange *change = step_open_file(step, old.text, error);
    if (change)
        buffer_truncate(&change->after, 0);
    return change && file_read(upload.text, &change->after, error);
}

json_t *api_replace_file(StudioState *state, const json_t *request, cfa_error *error)
{
    json_t *answer = step_run(state, request, write_replacement, error);
    forget_upload(state, json_text_of(request, "upload"),
                  strcmp(json_text_of(request, "upload"), json_text_of(request, "path")) != 0);
    return answer;
}
