#include "tools/studio/state/state.h"

#include "tools/studio/state/scratch.h"

bool studio_state_open(StudioState *state, const char *folder, cfa_error *error)
{
    json_object_seed(0); /* before any thread can race to do it */
    state->files_lock = lock_new();
    state->revision_lock = lock_new();
    state->module_lock = lock_new();
    state->cache.lock = lock_new();
    state->tasks.lock = lock_new();
    state->verdicts.lock = lock_new();
    if (!state->files_lock || !state->revision_lock || !state->module_lock || !state->cache.lock ||
        !state->tasks.lock || !state->verdicts.lock)
        return fail_memory(error);
    return workspace_open(&state->workspace, folder, error) && scratch_make(&state->scratch, error);
}

void studio_state_close(StudioState *state)
{
    cfa_close(state->mirror);
    scratch_remove(state->scratch.text);
    asset_cache_clear(&state->cache);
    history_free(&state->history);
    buffer_free(&state->project_files.paths);
    lock_free(state->files_lock);
    string_map_free(&state->uploads);
    lock_free(state->revision_lock);
    lock_free(state->module_lock);
    lock_free(state->cache.lock);
    lock_free(state->tasks.lock);
    verdicts_clear(&state->verdicts);
    lock_free(state->verdicts.lock);
}
