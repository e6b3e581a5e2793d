/* Making a project's targets in a folder, and only those that are out of date. */
#ifndef PROJECT_BUILD_H
#define PROJECT_BUILD_H

#include "tools/project/build_state.h"

/*
 * Start with the first three fields set, and free it whatever happens. Mistakes in the manifest
 * and targets that failed are left in build->project, for the caller to report.
 */
bool build_run(Build *build, const char *manifest, cfa_error *error);
void build_free(Build *build);

#endif
