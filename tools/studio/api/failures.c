/* Finding the assets that cannot be built, a few at a time, for the marks in the page's list. */
#include "formats/system/clock.h"
#include "tools/studio/api/api.h"
#include "tools/studio/api/common/describe.h"

#include <string.h>

enum { WORK_US = 200000 }; /* after this long, no further asset is started */

static bool on_poll(void *task)
{
    return task_is_cancelled(task);
}

/* The page builds "selected" itself. */
static json_t *list_failures(StudioState *state, const Project *project, const json_t *request,
                             Task *task)
{
    int64_t deadline_us = monotonic_us() + WORK_US;
    json_t *failures = json_object();
    bool is_complete = true;
    for (size_t i = 0; i < target_count(project); i++) {
        const Target *target = target_at(project, i);
        Verdict *verdict = &state->verdicts.items[i];
        if (strcmp(target->name, json_text_of(request, "selected")) == 0)
            continue;
        if (!verdict->is_known && monotonic_us() < deadline_us)
            verdict_find(verdict, project, target,
                         (Observer){.context = task, .cancelled = on_poll});
        if (!verdict->is_known)
            is_complete = false;
        else if (verdict->failure.status != CFA_OK)
            json_object_set_new(failures, target->name,
                                describe_message(&state->workspace, verdict->failure.message));
    }
    return json_pack("{so sb}", "failures", failures, "isComplete", is_complete);
}

json_t *api_failures(StudioState *state, const json_t *request, cfa_error *error)
{
    Project project;
    Task task;
    json_t *answer = NULL;
    lock_take(state->verdicts.lock);
    task_start(&task, &state->tasks, json_text_of(request, "owner"), "");
    if (workspace_read_project(&state->workspace, &project, error) &&
        verdicts_match(&state->verdicts, &project, error))
        answer = list_failures(state, &project, request, &task);
    task_end(&task);
    lock_release(state->verdicts.lock);
    project_free(&project);
    return answer;
}
