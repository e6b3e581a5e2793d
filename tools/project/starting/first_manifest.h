/* cfa init: a first manifest for the artwork in a folder. Each section is tried before it is
 * written. */
#ifndef STARTING_FIRST_MANIFEST_H
#define STARTING_FIRST_MANIFEST_H

#include "tools/convert/job.h"

/* What does not convert is left as a comment with the reason, and `observer` is warned. */
bool first_manifest_write(const char *folder, Observer observer, Buffer *manifest, size_t *count,
                          cfa_error *error);

#endif
