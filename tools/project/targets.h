/* From a section to the files that it names: patterns, and where each kind of file goes. */
#ifndef PROJECT_TARGETS_H
#define PROJECT_TARGETS_H

#include "tools/project/model.h"

void project_add_targets(Project *project, const Recipe *recipe);

/* Returns the line of an earlier section that has taken the name, in any case, or else 0. */
int project_claim_name(Project *project, const char *name, int line);

/* Takes "logo.bmp" or "card/logo.bmp". NULL if the project makes no such file. */
const Target *project_find_target(const Project *project, const char *name);
/* The same for an entry's value. If there is none, that is listed as a mistake. */
const Target *project_find_named_target(Project *project, const Entry *entry);

/* The size to give asset_open(), since a .raw file does not hold its own. */
Point target_raw_size(const Target *target);

/* Appends everything but the contents of its inputs that decides the target's bytes. */
void target_describe_recipe(const Target *target, Buffer *text);

#endif
