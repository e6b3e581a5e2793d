/* Saving a video's frames in the project's folder, as an AVI for the vendor's encoder. */
#include "tools/base/parallel.h"
#include "tools/convert/video/video.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

static bool on_poll(void *task)
{
    return task_is_cancelled(task);
}

static json_t *export_target(StudioState *state, const Target *target, cfa_error *error)
{
    const Workspace *workspace = &state->workspace;
    Path path = workspace_free_name(workspace->root.text,
                                    path_format("%s.avi", path_stem(target->name).text).text);
    Task task;
    task_start(&task, &state->tasks, "export", target->name);
    const Job job = {.source = target->source,
                     .output = path.text,
                     .settings = target->recipe.settings,
                     .threads = core_count(),
                     .observer = {.context = &task, .cancelled = on_poll}};
    bool ok = workspace_prepare_write(workspace, path.text, error) && avi_write(&job, error);
    task_end(&task);
    return ok ? json_pack("{so}", "path", describe_text(path_basename(path.text))) : NULL;
}

json_t *api_export_avi(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    json_t *answer = NULL;
    if (target && target->recipe.converter == &video_converter)
        answer = export_target(state, target, error);
    else if (target)
        error_set(error, CFA_ERROR_ARGUMENT, "%s is not a video", target->name);
    project_free(&project);
    return answer;
}
