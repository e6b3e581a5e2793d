/* A screen's layout. The page gets it apart from the build, which can be slow. */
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

/* The sections of the screen's layout, each with the settings that it ends up with. */
static json_t *describe_layout(const Workspace *workspace, Layout *layout)
{
    json_t *sections = json_array();
    const Section *section;
    for (size_t i = 0, field = 0; (section = manifest_section(&layout->manifest, i)) != NULL; i++) {
        json_t *described = describe_section(&layout->manifest, section);
        if (field < layout->field_count && layout->fields[field].section == section) {
            KeySet keys = field_type_keys(layout->fields[field].type);
            json_object_set_new(described, "effective",
                                describe_settings(&keys, layout->fields[field++].settings));
        }
        json_array_append_new(sections, described);
    }
    const Model *model = layout->model;
    return json_pack(
        "{so so? so so}", "elements", describe_elements(layout), "grid",
        model ? json_pack("{si si}", "width", model->columns, "height", model->rows) : NULL, "file",
        describe_text(workspace_relative(workspace, layout->manifest.path)), "sections", sections);
}

json_t *api_layout(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    Layout *layout = target ? target_open_layout(target) : NULL;
    json_t *answer =
        json_pack("{so?}", "layout", layout ? describe_layout(&state->workspace, layout) : NULL);
    layout_close(layout);
    project_free(&project);
    return answer;
}
