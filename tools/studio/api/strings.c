/* The table of every string in every language. */
#include "tools/project/layouts.h"
#include "tools/project/string_template.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

/* "languages" has each one's name and file. */
static json_t *list_strings(const Workspace *workspace, const Target *target, const json_t *request,
                            cfa_error *error)
{
    const json_t *given = json_object_get(request, "languages");
    Buffer store = {0};
    for (size_t i = 0; i < json_array_size(given); i++) {
        const json_t *language = json_array_get(given, i);
        Path path = path_join(workspace->root.text, json_text_of(language, "file"));
        if (workspace_contains(workspace, path.text))
            buffer_add_string(&store,
                              path_format("%s=%s", json_text_of(language, "name"), path.text).text);
    }
    StringList languages = {0};
    for (const char *each = NULL; (each = buffer_next_string(&store, each)) != NULL;)
        string_list_add(&languages, each);
    json_t *strings = json_object();
    bool ok = strings_collect_from_target(&(Job){.threads = 1}, target, &languages, strings, error);
    json_t *rows = json_array();
    for (void *at = json_object_iter(strings); at; at = json_object_iter_next(strings, at))
        json_array_append(rows, json_object_iter_value(at));
    json_t *answer = ok ? json_pack("{sO}", "strings", rows) : NULL;
    json_decref(rows);
    json_decref(strings);
    array_free(&languages);
    buffer_free(&store);
    return answer;
}

json_t *api_strings(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    json_t *answer = target ? list_strings(&state->workspace, target, request, error) : NULL;
    project_free(&project);
    return answer;
}
