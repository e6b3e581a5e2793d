/* The project's folder, outside which the studio writes nothing. */
#ifndef STATE_WORKSPACE_H
#define STATE_WORKSPACE_H

#include "tools/base/path.h"
#include "tools/project/project.h"

typedef struct {
    Path root; /* absolute, with every link followed */
    Path manifest;
} Workspace;

/* The folder need not exist yet, but its parent must. Nothing is written. */
bool workspace_open(Workspace *workspace, const char *folder, cfa_error *error);

/* Fails if writing `path` would reach outside the folder. It makes the folder if need be. */
bool workspace_prepare_write(const Workspace *workspace, const char *path, cfa_error *error);
/* Whether the file exists, and is in the folder once every link is followed. */
bool workspace_contains(const Workspace *workspace, const char *path);

/* `name` in that folder, or else NAME-2.EXT, NAME-3.EXT and so on, whichever is free first. */
Path workspace_free_name(const char *folder, const char *name);

/* The path as a manifest would have it. */
const char *workspace_relative(const Workspace *workspace, const char *path);

/* A missing manifest gives a project with no sections. Free the project even on failure. */
bool workspace_read_project(const Workspace *workspace, Project *project, cfa_error *error);
/* By its name in a build's folder, such as "card/logo.bmp". NULL on failure. */
const Target *project_require_target(const Project *project, const char *name, cfa_error *error);

/* Does both. Free the project even on failure. */
const Target *workspace_read_target(const Workspace *workspace, Project *project, const char *name,
                                    cfa_error *error);

/* Fails unless `name`, from the project's folder, is a layout that the project uses. */
bool workspace_find_layout(const Workspace *workspace, const char *name, Path *path,
                           cfa_error *error);

#endif
