#include "tools/studio/state/saving.h"

#include "tools/base/output.h"

#include <errno.h>

static bool check_is_as_expected(const char *path, const Buffer *expected, cfa_error *error)
{
    if (expected ? file_holds(path, buffer_span(expected)) : !path_exists(path))
        return true;
    return fail(error, STATUS_CHANGED,
                "another program keeps changing %s, so nothing was saved; try again", path);
}

/* Renaming another file over it would succeed, whatever its permissions say. */
static bool check_is_writable(const char *path, cfa_error *error)
{
    FILE *file = disk_stat(path).is_read_only ? NULL : disk_open(path, "r+b");
    if (!file)
        return fail_argument(error, "%s is read-only, so it was not changed; make it writable",
                             path);
    fclose(file);
    return true;
}

static bool write_in_place(const char *path, const Buffer *contents, cfa_error *error)
{
    FILE *file = disk_open(path, "r+b");
    bool ok = file && raw_write(file, buffer_span(contents)) &&
              raw_truncate(file, (int64_t)contents->size);
    if (!ok)
        error_set_errno(error, "cannot write %s", path);
    if (file)
        fclose(file);
    return ok;
}

/*
 * The contents go to a temporary file even if they are then written in place, since that shows that
 * the disk has room. The file is compared last, to leave another program the least time.
 */
static bool write_contents(const char *path, const Buffer *expected, const Buffer *contents,
                           cfa_error *error)
{
    Output output;
    if (!buffer_check(contents, error) || !output_open(&output, path, error))
        return false;
    bool can_rename =
        !expected || (disk_stat(path).name_count <= 1 && disk_copy_owner(output.file, path));
    bool ok =
        raw_write(output.file, buffer_span(contents)) || fail_errno(error, "cannot write %s", path);
    if (ok)
        ok = check_is_as_expected(path, expected, error);
    if (can_rename)
        return output_close(&output, ok, error);
    output_close(&output, false, error);
    return ok && write_in_place(path, contents, error);
}

bool saving_replace(const Workspace *workspace, const char *path, const Buffer *expected,
                    const Buffer *contents, cfa_error *error)
{
    if (!workspace_prepare_write(workspace, path, error))
        return false;
    if (path_exists(path) && !check_is_writable(path, error))
        return false;
    if (contents)
        return write_contents(path, expected, contents, error);
    return check_is_as_expected(path, expected, error) &&
           (disk_remove(path) || fail_errno(error, "cannot remove %s", path));
}

bool saving_move_to_free_name(const Workspace *workspace, const char *from, const char *name,
                              Path *path, cfa_error *error)
{
    FILE *reserved;
    do {
        *path = workspace_free_name(workspace->root.text, name);
        reserved = disk_create_new(path->text, from);
    } while (!reserved && errno == EEXIST);
    if (!reserved)
        return fail_errno(error, "cannot write %s", path->text);
    fclose(reserved);
    if (disk_replace(from, path->text))
        return true;
    error_set_errno(error, "cannot write %s", path->text);
    disk_remove(path->text);
    return false;
}
