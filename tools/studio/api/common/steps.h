/* What the requests that change files have in common. */
#ifndef COMMON_STEPS_H
#define COMMON_STEPS_H

#include "tools/studio/state/state.h"

/* Keeps other threads, and other studios, from writing the project's files. NULL on failure. */
FolderLock *files_lock(StudioState *state, cfa_error *error);
void files_unlock(StudioState *state, FolderLock *lock);

/* Fills in a step, and may add members to the answer. It runs under that lock, perhaps again. */
typedef bool StepWriter(StudioState *state, const json_t *request, Step *step, json_t *answer,
                        cfa_error *error);

/* Saves the step under the request's label. Returns the answer, or NULL. */
json_t *step_run(StudioState *state, const json_t *request, StepWriter *write, cfa_error *error);

/* Returns the manifest's bytes to edit, with a [project] if it is new. NULL on failure. */
Buffer *step_open_manifest(StudioState *state, Step *step, cfa_error *error);
/* Returns the empty contents of a file that does not exist yet. NULL on failure. */
Buffer *step_create_file(Step *step, const char *path, cfa_error *error);

#endif
