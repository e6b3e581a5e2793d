/* Keeping a build from replacing a file that it did not write, or one that another asset needs. */
#ifndef PROJECT_REPLACING_H
#define PROJECT_REPLACING_H

#include "tools/project/build_state.h"

/* Fills in build->own_files and build->claimed_names. Call it before any target is made. */
void replacing_start(Build *build);

/*
 * Call it just before the output takes its name, and from one thread at a time. It fails if another
 * target has a different output of that name. Somebody else's file of that name is set aside.
 */
bool replacing_prepare(Build *build, const FileRecord *output, cfa_error *error);

/*
 * The same for a page or a header, which is not in the records, and so is known as ours by the
 * `signature` among its first lines.
 */
bool replacing_prepare_own_file(const Build *build, const char *name, const char *signature,
                                cfa_error *error);

/* Moves a file, named from the build's folder, into kept/ there, and warns of that. */
bool replacing_set_aside(const Build *build, const char *name, cfa_error *error);

#endif
