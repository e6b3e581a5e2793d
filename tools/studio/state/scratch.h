/* A temporary folder, for what the studio builds and does not put in the project's folder. */
#ifndef STATE_SCRATCH_H
#define STATE_SCRATCH_H

#include "tools/base/path.h"

bool scratch_make(Path *folder, cfa_error *error);

/* Removes it with everything in it. It follows no link. */
void scratch_remove(const char *folder);

#endif
