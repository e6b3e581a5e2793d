/*
 * Saving edits, and undoing them. A step keeps each file's bytes from before and after. It never
 * overwrites another program's work: undoing it keeps a change to other lines, and is refused after
 * a change to the same ones.
 */
#ifndef STATE_HISTORY_H
#define STATE_HISTORY_H

#include "tools/studio/state/saving.h"

enum { STEP_TEXT_BYTES = 160 };

typedef struct FileChange {
    struct FileChange *next;
    Buffer path;
    bool is_new; /* it did not exist before */
    Buffer before, after;
} FileChange;

/* One action of the user. Starts zeroed. */
typedef struct {
    char label[STEP_TEXT_BYTES]; /* such as "Change gamma" */
    /* Steps in a row with the same gesture, such as one drag of a slider, are undone as one. */
    char gesture[STEP_TEXT_BYTES];
    FileChange *changes; /* a list, in the order in which they are written */
} Step;

/* Returns the change to that file, whose `after` the caller edits. NULL on failure. */
FileChange *step_open_file(Step *step, const char *path, cfa_error *error);
void step_free(Step *step);

/* Starts zeroed. */
typedef struct {
    ARRAY_OF(Step) steps;
    size_t done; /* the steps after these have been undone */
} History;

typedef enum { HISTORY_REDO, HISTORY_UNDO } HistoryDirection;

/* Writes the step's files. On success the history has taken over its contents. */
bool history_save(History *history, const Workspace *workspace, Step *step, cfa_error *error);

/* A step that collides with another program's change is dropped, so that the next can be reached.
 */
bool history_move(History *history, HistoryDirection direction, const Workspace *workspace,
                  cfa_error *error);

/* The label of the step that history_move() would take, or "" if there is none. */
const char *history_label(const History *history, HistoryDirection direction);

void history_free(History *history);

#endif
