/* Making a release from a build's folder, and writing it as a zip. */
#ifndef RELEASE_PACK_H
#define RELEASE_PACK_H

#include "tools/base/observer.h"
#include "tools/release/release.h"

/* Lists a build's files as they are now, and checks nothing. Close it even on failure. */
bool release_open_build(Release *release, const char *folder, cfa_error *error);

/*
 * Makes a release of a build that succeeded. `version` may be NULL, for the manifest's. A damaged
 * file is noticed when it is read. Close the release even on failure.
 */
bool release_make(Release *release, const char *folder, const char *version,
                  const Observer *observer, cfa_error *error);

bool release_write_zip(const Release *release, FILE *file, cfa_error *error);

#endif
