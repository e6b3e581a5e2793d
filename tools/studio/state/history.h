/*
 * Saving edits, and undoing them. A step keeps each file's bytes from before and after. It is
 * applied, in either direction, only to files that are still as it expects, so that it never
 * overwrites another program's work.
 */
#ifndef STATE_HISTORY_H
#define STATE_HISTORY_H

#include "tools/studio/state/workspace.h"

enum { STEP_FILES_MAX = 4, STEP_TEXT_BYTES = 160 };

typedef struct {
    Buffer path;
    bool is_new; /* it did not exist before */
    Buffer before, after;
} FileChange;

/* One action of the user. Starts zeroed. */
typedef struct {
    char label[STEP_TEXT_BYTES]; /* such as "Change gamma" */
    /* Steps in a row with the same gesture, such as one drag of a slider, are undone as one. */
    char gesture[STEP_TEXT_BYTES];
    FileChange changes[STEP_FILES_MAX];
    size_t count;
} Step;

/* Returns the change to that file, whose `after` the caller edits. NULL on failure. */
FileChange *step_open_file(Step *step, const char *path, cfa_error *error);
void step_free(Step *step);

/* Starts zeroed. */
typedef struct {
    Buffer steps;
    size_t done; /* the steps after these have been undone */
} History;

/* Writes the step's files. On success the history has taken over its contents. */
bool history_save(History *history, const Workspace *workspace, Step *step, cfa_error *error);
bool history_undo(History *history, const Workspace *workspace, cfa_error *error);
bool history_redo(History *history, const Workspace *workspace, cfa_error *error);

/* These give NULL if there is no such step. */
const char *history_undo_label(const History *history);
const char *history_redo_label(const History *history);

void history_free(History *history);

#endif
