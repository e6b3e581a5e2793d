/* Everything that the threads of one studio share. */
#ifndef STATE_STATE_H
#define STATE_STATE_H

#include "tools/base/string_map.h"
#include "tools/ports/ports.h"
#include "tools/studio/state/built_assets.h"
#include "tools/studio/state/history.h"
#include "tools/studio/state/tasks.h"
#include "tools/studio/state/verdicts.h"

typedef struct {
    /* These do not change once the studio is open. */
    Workspace workspace;
    Path scratch;
    const PortSettings *port; /* from the command line */
    Observer observer;        /* only for --trace */

    Lock *files_lock; /* protects the next two, and is held while the project's files are written */
    History history;
    StringMap uploads; /* the files that were copied in, and that no asset uses yet */

    Lock *revision_lock;        /* protects the next two, and is never held for long */
    WatchedFiles project_files; /* what the list of assets was last made from */
    int write_count;            /* rises whenever the history may have changed */

    Lock *module_lock;         /* protects the next three, and is held while a module is in use */
    cfa_module *mirror;        /* the module that shows what is being edited, or NULL */
    Path mirror_choice;        /* the name by which the page chose it */
    const Model *mirror_model; /* what it was opened to show; NULL for pixels */

    AssetCache cache;
    Verdicts verdicts;
    TaskList tasks;
} StudioState;

/* Start with `port` and `observer` set, and the rest zeroed. Close it even on failure. */
bool studio_state_open(StudioState *state, const char *folder, cfa_error *error);
void studio_state_close(StudioState *state);

#endif
