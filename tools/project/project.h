/* Reading a manifest into a Project. */
#ifndef PROJECT_PROJECT_H
#define PROJECT_PROJECT_H

#include "tools/project/model.h"

/* Mistakes are listed in project->manifest. Free the project even on failure. */
bool project_read(Project *project, const char *path, Span file, cfa_error *error);
void project_free(Project *project);

/*
 * A new object with what a build's folder must know without its manifest. The build's records keep
 * it, and release.json starts with it; docs/formats.md lists its fields.
 */
json_t *project_describe(const Project *project);

/* Takes "500k", "2 MB" or plain bytes. */
bool parse_budget(const char *text, double *bytes, cfa_error *error);

#endif
