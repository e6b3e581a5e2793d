#include "tools/studio/api/common/steps.h"

#include "tools/project/starting/first_manifest.h"

json_t *step_run(StudioState *state, const json_t *request, StepWriter *write, cfa_error *error)
{
    Step step = {0};
    json_t *answer = json_object();
    snprintf(step.label, sizeof step.label, "%s", json_text_of(request, "label"));
    snprintf(step.gesture, sizeof step.gesture, "%s", json_text_of(request, "gesture"));
    lock_take(state->files_lock);
    bool ok = write(state, request, &step, answer, error) &&
              history_save(&state->history, &state->workspace, &step, error);
    lock_release(state->files_lock);
    step_free(&step);
    if (ok)
        return answer;
    json_decref(answer);
    return NULL;
}

Buffer *step_open_manifest(StudioState *state, Step *step, cfa_error *error)
{
    FileChange *change = step_open_file(step, state->workspace.manifest.text, error);
    if (change && change->is_new && change->after.size == 0)
        first_manifest_start(&change->after);
    return change ? &change->after : NULL;
}

Buffer *step_create_file(Step *step, const char *path, cfa_error *error)
{
    if (path_exists(path)) {
        error_set(error, CFA_ERROR_ARGUMENT,
                  "%s exists already; move it away, or choose another name", path);
        return NULL;
    }
    FileChange *change = step_open_file(step, path, error);
    return change ? &change->after : NULL;
}
