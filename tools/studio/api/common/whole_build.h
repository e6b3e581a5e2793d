/* Building the whole project in the scratch folder, as cfa build does. */
#ifndef STUDIO_API_COMMON_WHOLE_BUILD_H
#define STUDIO_API_COMMON_WHOLE_BUILD_H

#include "tools/project/build.h"
#include "tools/studio/state/state.h"

/* Like build_run(), but the error says "nothing was VERB", and gives the first reason. */
bool build_whole_project(const StudioState *state, Build *build, const char *verb,
                         cfa_error *error);

#endif
