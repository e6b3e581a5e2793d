/* The key `include`: merging other layouts into one. */
#ifndef CONVERT_SCREEN_INCLUDES_H
#define CONVERT_SCREEN_INCLUDES_H

#include "tools/base/options.h"
#include "tools/text/manifest.h"

enum { INCLUDE_DEPTH_MAX = 8, INCLUDED_FILES_MAX = 64 };

/* Starts zeroed. */
typedef struct {
    StringList paths;           /* of all that the keys name, whether or not they could be read */
    ARRAY_OF(Section) defaults; /* for each section: the [screen] of the file that first has it */
} Includes;

/*
 * Reads the files that a parsed layout includes, and rewrites its sections as if it were one file:
 * one [screen], and then the fields, the included ones first. Mistakes are listed in the manifest.
 * A layout that includes nothing is left as it is.
 */
bool includes_merge(Includes *includes, Manifest *manifest, cfa_error *error);
void includes_free(Includes *includes);

#endif
