/* cfa init: a first manifest for the artwork in a folder. Each section is tried before it is
 * written. */
#ifndef STARTING_FIRST_MANIFEST_H
#define STARTING_FIRST_MANIFEST_H

#include "tools/convert/job.h"
#include "tools/text/manifest.h"

/* What does not convert is left as a comment with the reason, and `observer` is warned. */
bool first_manifest_write(const char *folder, Observer observer, Buffer *manifest, size_t *count,
                          cfa_error *error);

/* Appends a manifest that has no assets yet. */
void first_manifest_start(Buffer *manifest);

/*
 * Appends a section for one more file, under a name that `manifest` does not use. `path` starts
 * with the manifest's folder. Fails if the file does not convert.
 */
bool first_manifest_section(const Manifest *manifest, const char *path, Buffer *section,
                            cfa_error *error);

#endif
