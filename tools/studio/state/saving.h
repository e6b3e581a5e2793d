/* Writing the user's own files, which other programs may be writing too. */
#ifndef STATE_SAVING_H
#define STATE_SAVING_H

#include "tools/studio/state/workspace.h"

/* The status of a failure that another program's change has caused. */
#define STATUS_CHANGED ((cfa_status)14)

/*
 * Gives a file in the workspace new contents, if it still holds `expected`. For either, NULL means
 * that there is no file. The file keeps its owner, its permissions and its hard links.
 */
bool saving_replace(const Workspace *workspace, const char *path, const Buffer *expected,
                    const Buffer *contents, cfa_error *error);

/* Moves a finished file to `name` in the workspace, or to the next free name. It replaces nothing.
 */
bool saving_move_to_free_name(const Workspace *workspace, const char *from, const char *name,
                              Path *path, cfa_error *error);

#endif
