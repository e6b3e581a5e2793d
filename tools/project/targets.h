/* From a section to the files that it names: patterns, and where each kind of file goes. */
#ifndef PROJECT_TARGETS_H
#define PROJECT_TARGETS_H

#include "tools/project/model.h"

void project_add_targets(Project *project, const Recipe *recipe);

/* The size to give asset_open(), since a .raw file does not hold its own. */
Point target_raw_size(const Target *target);

/* Appends everything but the contents of its inputs that decides the target's bytes. */
void target_describe_recipe(const Target *target, Buffer *text);

#endif
