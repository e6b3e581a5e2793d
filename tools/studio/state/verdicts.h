/* Whether each of the project's assets can be built, remembered until its files change. */
#ifndef STATE_VERDICTS_H
#define STATE_VERDICTS_H

#include "tools/project/model.h"
#include "tools/studio/state/watched_files.h"
#include "tools/system/thread.h"

typedef struct {
    Digest recipe;
    WatchedFiles inputs;
    bool is_known;
    cfa_error failure; /* its status is CFA_OK if the asset builds */
} Verdict;

/* Starts zeroed, but for its lock. */
typedef struct {
    Lock *lock;
    Verdict *items; /* one for each target, in their order */
    size_t count;
} Verdicts;

/* Fits the list to the project's targets, and keeps the verdicts that still hold. */
bool verdicts_match(Verdicts *verdicts, const Project *project, cfa_error *error);

/* Builds the target in memory; of a video, only the start. The verdict stays unknown if cancelled.
 */
void verdict_find(Verdict *verdict, const Project *project, const Target *target,
                  Observer observer);

void verdicts_clear(Verdicts *verdicts);

#endif
