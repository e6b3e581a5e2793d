#include "tools/studio/api/common/steps.h"

#include "tools/base/output.h"
#include "tools/project/starting/first_manifest.h"

enum { SAVE_TRIES = 5 };

static bool is_closing(void *state)
{
    return tasks_are_closing(&((StudioState *)state)->tasks);
}

FolderLock *files_lock(StudioState *state, cfa_error *error)
{
    lock_take(state->files_lock);
    FolderLock *lock = folder_wait_for_lock(
        state->workspace.root.text, &(Observer){.context = state, .cancelled = is_closing}, error);
    if (!lock)
        lock_release(state->files_lock);
    return lock;
}

void files_unlock(StudioState *state, FolderLock *lock)
{
    lock_take(state->revision_lock);
    state->write_count++;
    lock_release(state->revision_lock);
    folder_unlock(lock);
    lock_release(state->files_lock);
}

static json_t *try_step(StudioState *state, const json_t *request, StepWriter *write,
                        cfa_error *error)
{
    Step step = {0};
    json_t *answer = json_object();
    snprintf(step.label, sizeof step.label, "%s", json_text_of(request, "label"));
    snprintf(step.gesture, sizeof step.gesture, "%s", json_text_of(request, "gesture"));
    bool ok = write(state, request, &step, answer, error) &&
              history_save(&state->history, &state->workspace, &step, error);
    step_free(&step);
    if (ok)
        return answer;
    json_decref(answer);
    return NULL;
}

/* A text editor takes no lock, so it may save a file between our reading and our writing. */
json_t *step_run(StudioState *state, const json_t *request, StepWriter *write, cfa_error *error)
{
    FolderLock *lock = files_lock(state, error);
    if (!lock)
        return NULL;
    json_t *answer = try_step(state, request, write, error);
    for (int tries = 1; !answer && error->status == STATUS_CHANGED && tries < SAVE_TRIES; tries++)
        answer = try_step(state, request, write, error);
    files_unlock(state, lock);
    return answer;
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
