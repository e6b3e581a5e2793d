/* Shell-style wildcards (*, ? and [a-z]). */
#ifndef BASE_WILDCARD_H
#define BASE_WILDCARD_H

#include "tools/base/options.h"
#include "tools/base/path.h"

bool wildcard_is_in(const char *pattern);
bool wildcard_matches_any_case(const char *pattern, const char *name);

/*
 * Visits the matching files in byte order, skipping those that name_is_desktop_file() matches.
 * `folder` is taken literally, and may be empty. Case is ignored only where people expect that, so
 * `case_warning`, unless it is NULL, gets a message if another system would match other files.
 */
bool wildcard_visit(const char *folder, const char *pattern, FolderVisitor *visit, void *context,
                    Buffer *case_warning, cfa_error *error);

/*
 * Expands wildcards in arguments, because Windows' cmd.exe does not. An argument that names an
 * existing file, or matches nothing, is kept unchanged. `paths` points into `store`.
 */
bool wildcard_expand(const StringList *arguments, Buffer *store, StringList *paths,
                     cfa_error *error);

#endif
