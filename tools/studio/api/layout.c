/* A screen's layout. The page gets it apart from the build, which can be slow. */
#include "formats/system/file.h"
#include "tools/project/layouts.h"
#include "tools/project/links.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

enum { ELEMENTS_MAX = 1000 }; /* more would only make the list hard to use */

static json_t *describe_elements(Layout *layout)
{
    Buffer names = {0};
    json_t *elements = json_array();
    layout_list_elements(layout, &names);
    for (const char *name = NULL; json_array_size(elements) < ELEMENTS_MAX &&
                                  (name = buffer_next_string(&names, name)) != NULL;)
        json_array_append_new(elements, describe_text(name));
    buffer_free(&names);
    return elements;
}

/* Adds the sections of one file as they are written there, which is what edits are made against. */
static void add_document(const Workspace *workspace, const char *path, json_t *documents)
{
    Manifest manifest = {0};
    Buffer file = {0};
    cfa_error ignored;
    json_t *sections = json_array();
    if (file_read(path, &file, &ignored))
        manifest_parse(&manifest, buffer_span(&file), &ignored);
    for (size_t i = 0; manifest_section(&manifest, i); i++)
        json_array_append_new(sections,
                              describe_section(&manifest, manifest_section(&manifest, i)));
    json_array_append_new(documents, json_pack("{so so}", "file", describe_path(workspace, path),
                                               "sections", sections));
    manifest_free(&manifest);
    buffer_free(&file);
}

/* With the file that gives each key, and the settings that it ends up with. */
static json_t *describe_merged(const Workspace *workspace, const Layout *layout,
                               const Section *section)
{
    const Manifest *manifest = &layout->manifest;
    json_t *described = describe_section(manifest, section), *files = json_object();
    const Entry *entry;
    for (size_t i = 0; (entry = section_entry(manifest, section, i)) != NULL; i++)
        json_object_set_new(files, entry->key,
                            describe_path(workspace, manifest_file_at(manifest, entry->line).path));
    json_object_update_new(
        described,
        json_pack("{so so}", "keyFiles", files, "file",
                  describe_path(workspace, manifest_file_at(manifest, section->line).path)));
    for (const FieldPlan *field = layout->fields; field < layout->fields + layout->field_count;
         field++) {
        KeySet keys = field_type_keys(field->type);
        if (field->section == section)
            json_object_set_new(described, "effective", describe_settings(&keys, field->settings));
    }
    return described;
}

static json_t *describe_layout(const Workspace *workspace, Layout *layout)
{
    const Manifest *manifest = &layout->manifest;
    json_t *sections = json_array(), *documents = json_array();
    for (size_t i = 0; manifest_section(manifest, i); i++)
        json_array_append_new(sections,
                              describe_merged(workspace, layout, manifest_section(manifest, i)));
    add_document(workspace, manifest->path, documents);
    for (size_t i = 0; i < manifest->included.count; i++)
        add_document(workspace, manifest->included.items[i].path, documents);
    const Model *model = layout->model;
    return json_pack(
        "{so so? so so so}", "elements", describe_elements(layout), "grid",
        model ? json_pack("{si si}", "width", model->columns, "height", model->rows) : NULL, "file",
        describe_path(workspace, manifest->path), "sections", sections, "documents", documents);
}

/* "screen" chooses among an interface's. */
json_t *api_layout(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    UiParts screens = {0};
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    Layout *layout = target ? target_open_layout(target) : NULL;
    if (target && !layout)
        target_list_screens(target, &screens);
    for (size_t i = 0; !layout && i < screens.count; i++)
        if (strcmp(screens.items[i].name, json_text_of(request, "screen")) == 0)
            layout = layout_open_file(screens.items[i].path);
    json_t *answer =
        json_pack("{so?}", "layout", layout ? describe_layout(&state->workspace, layout) : NULL);
    layout_close(layout);
    ui_parts_free(&screens);
    project_free(&project);
    return answer;
}
