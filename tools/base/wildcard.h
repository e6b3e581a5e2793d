/* Names with *, ? and [a-z], as a shell has them, but alike on every system. */
#ifndef BASE_WILDCARD_H
#define BASE_WILDCARD_H

#include "tools/base/options.h"
#include "tools/base/path.h"

bool wildcard_is_in(const char *pattern);
bool wildcard_matches(const char *pattern, const char *name);
bool wildcard_matches_any_case(const char *pattern, const char *name);

/*
 * Visits the files that match, in byte order and without desktop litter. `folder` is taken as it
 * is, and may be empty.
 */
bool wildcard_visit(const char *folder, const char *pattern, FolderVisitor *visit, void *context,
                    cfa_error *error);

/*
 * Does for a command's arguments what cmd does not. One that is a file's name, or matches none,
 * stays as it is. The list borrows its strings from `store`.
 */
bool wildcard_expand(const StringList *arguments, Buffer *store, StringList *paths,
                     cfa_error *error);

#endif
