/* Removing what an earlier build wrote, and this one no longer makes. */
#ifndef PROJECT_STALE_OUTPUTS_H
#define PROJECT_STALE_OUTPUTS_H

#include "tools/project/build_state.h"

/* Fills in build->removed and build->kept. */
void stale_outputs_remove(Build *build);

#endif
