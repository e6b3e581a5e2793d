/* A video's length, and saving its frames in the project's folder, as an AVI for the vendor's
 * encoder. */
#include "tools/base/output.h"
#include "tools/base/parallel.h"
#include "tools/convert/video/sampler.h"
#include "tools/convert/video/video.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

static bool on_poll(void *task)
{
    return task_is_cancelled(task);
}

/* Its name is chosen once it is whole, since a name that is free now may be taken by then. */
static json_t *export_target(StudioState *state, const Target *target, cfa_error *error)
{
    const Workspace *workspace = &state->workspace;
    Output reserved; /* only its temporary file's name is used */
    Path name = path_format("%s.avi", path_stem(target->name).text);
    Path path = workspace_free_name(workspace->root.text, name.text);
    if (!workspace_prepare_write(workspace, path.text, error) ||
        !output_open(&reserved, path.text, error))
        return NULL;
    Path unnamed = path_format("%s.avi", reserved.temporary);
    Task task;
    task_start(&task, &state->tasks, "export", target->name);
    const Job job = {.source = target->source,
                     .output = unnamed.text,
                     .settings = target->recipe.settings,
                     .threads = core_count(),
                     .observer = {.context = &task, .cancelled = on_poll}};
    bool ok = avi_write(&job, error) &&
              saving_move_to_free_name(workspace, unnamed.text, name.text, &path, error);
    disk_remove(unnamed.text);
    output_close(&reserved, false, error);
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

json_t *api_video_length(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    const Target *target =
        workspace_read_target(&state->workspace, &project, json_text_of(request, "target"), error);
    double seconds = 0;
    if (target && target->recipe.converter == &video_converter)
        seconds = video_source_seconds(
            &(Job){.source = target->source, .settings = target->recipe.settings, .threads = 1});
    project_free(&project);
    return json_pack("{sf}", "seconds", seconds);
}
