/* The dependency file that tells Make and Ninja when to build again. */
#ifndef PROJECT_DEPFILE_H
#define PROJECT_DEPFILE_H

#include "tools/project/model.h"

/* Appends the rules for `target`. It may also make links in `folder`, the build's. */
void depfile_write(const Project *project, const char *folder, const char *target, Buffer *out);

#endif
