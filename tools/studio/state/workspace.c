#include "tools/studio/state/workspace.h"

#include "tools/project/layouts.h"
#include "tools/project/targets.h"

#include <string.h>

bool workspace_open(Workspace *workspace, const char *folder, cfa_error *error)
{
    Path named = path_format("%s", folder), parent;
    for (size_t end = strlen(named.text); end > 1 && strchr(disk_separators(), named.text[end - 1]);
         end--)
        named.text[end - 1] = '\0';
    if (path_exists(folder) && !path_is_folder(folder))
        return fail_argument(error, "%s is a file; name the folder that has the project", folder);
    if (!disk_resolve(folder, workspace->root.text)) {
        Path above = path_folder(named.text);
        if (!disk_resolve(*above.text ? above.text : ".", parent.text))
            return fail_errno(error, "cannot open %s", folder);
        workspace->root = path_join(parent.text, path_basename(named.text));
    }
    workspace->manifest = path_join(workspace->root.text, "cfa.ini");
    return true;
}

/* What follows the root and its separator; NULL if the path does not start with the root. */
static const char *after_root(const Workspace *workspace, const char *path)
{
    size_t length = strlen(workspace->root.text);
    if (strncmp(path, workspace->root.text, length) != 0)
        return NULL;
    if (!path[length] || strchr(disk_separators(), path[length - 1]))
        return path + length;
    return strchr(disk_separators(), path[length]) ? path + length + 1 : NULL;
}

bool workspace_contains(const Workspace *workspace, const char *path)
{
    Path resolved;
    return disk_resolve(path, resolved.text) && after_root(workspace, resolved.text);
}

bool workspace_prepare_write(const Workspace *workspace, const char *path, cfa_error *error)
{
    if (!path_make_folder(workspace->root.text, error))
        return false;
    bool is_new = !path_exists(path) && !disk_is_link(path);
    if (is_new ? workspace_contains(workspace, path_folder(path).text)
               : workspace_contains(workspace, path) && disk_stat(path).kind == DISK_FILE)
        return true;
    return fail_argument(error,
                         "%s is not a file inside the project's folder, so the studio will not "
                         "change it; copy it there, or use a text editor",
                         path);
}

Path workspace_free_name(const char *folder, const char *name)
{
    Path path = path_join(folder, name);
    for (int number = 2; path_exists(path.text) || disk_is_link(path.text); number++)
        path = path_join(
            folder,
            path_format("%s-%d%s", path_stem(name).text, number, path_extension(name)).text);
    return path;
}

const char *workspace_relative(const Workspace *workspace, const char *path)
{
    const char *relative = after_root(workspace, path);
    return relative ? relative : path;
}

bool workspace_read_project(const Workspace *workspace, Project *project, cfa_error *error)
{
    const char *path = workspace->manifest.text;
    Buffer file = {0};
    *project = (Project){0};
    bool ok = (!path_exists(path) || file_read(path, &file, error)) &&
              project_read(project, path, buffer_span(&file), error);
    buffer_free(&file);
    return ok;
}

const Target *project_require_target(const Project *project, const char *name, cfa_error *error)
{
    const Target *target = project_find_target(project, name);
    if (!target)
        error_set(error, CFA_ERROR_ARGUMENT, "the project has no asset %s", name);
    return target;
}

const Target *workspace_read_target(const Workspace *workspace, Project *project, const char *name,
                                    cfa_error *error)
{
    return workspace_read_project(workspace, project, error)
               ? project_require_target(project, name, error)
               : NULL;
}

bool workspace_find_layout(const Workspace *workspace, const char *name, Path *path,
                           cfa_error *error)
{
    Project project;
    Buffer paths = {0};
    bool is_found = false;
    *path = path_join(workspace->root.text, name);
    workspace_read_project(workspace, &project, error);
    project_list_layouts(&project, &paths);
    for (const char *each = NULL; !is_found && (each = buffer_next_string(&paths, each)) != NULL;)
        is_found = path_exists(each) && path_same_file(each, path->text);
    buffer_free(&paths);
    project_free(&project);
    return is_found || fail_argument(error, "%s is not one of the project's layouts", name);
}
