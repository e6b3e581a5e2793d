/* Opening a release that was packed, whether or not it is still zipped, and checking all of it. */
#ifndef RELEASE_OPEN_H
#define RELEASE_OPEN_H

#include "tools/release/release.h"

/* Whether it is meant to be one, though it may be damaged. */
bool path_is_release(const char *path);

/* Reads every file, so that a damaged release is refused at once. Close it even on failure. */
bool release_open(Release *release, const char *path, cfa_error *error);

/* The same for a zip that is open, which the release takes over. `path` is for messages. */
bool release_open_zip(Release *release, const char *path, FILE *file, cfa_error *error);

/* Like release_declare_files(), without opening it. */
bool release_declare_path(const char *path, FileGuard *guard, cfa_error *error);

#endif
