/* Everything that the threads of one studio share. */
#ifndef STATE_STATE_H
#define STATE_STATE_H

#include "tools/companion/ports.h"
#include "tools/studio/state/built_assets.h"
#include "tools/studio/state/history.h"
#include "tools/studio/state/tasks.h"

typedef struct {
    /* These do not change once the studio is open. */
    Workspace workspace;
    Path scratch;
    const PortSettings *port; /* from the command line */
    Observer observer;        /* only for --trace */

    Lock *files_lock; /* protects the next two, and is held while the project's files are written */
    History history;
    WatchedFiles project_files; /* what the list of assets was last made from */

    Lock *module_lock;  /* protects the next two, and is held while a module is in use */
    cfa_module *mirror; /* the module that shows what is being edited, or NULL */
    Path mirror_choice; /* the name by which the page chose it */

    AssetCache cache;
    TaskList tasks;
} StudioState;

/* Start with `port` and `observer` set, and the rest zeroed. Close it even on failure. */
bool studio_state_open(StudioState *state, const char *folder, cfa_error *error);
void studio_state_close(StudioState *state);

#endif
