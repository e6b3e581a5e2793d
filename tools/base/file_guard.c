#include "tools/base/file_guard.h"

#include "formats/protocol/card_name.h"
#include "tools/base/sequence.h"
#include "tools/base/string_map.h"
#include "tools/system/thread.h"

#include <stdlib.h>
#include <string.h>

/* The maps are keyed by path_identity(). Comments give the values. */
struct FileGuard {
    Lock *lock;
    StringMap inputs;         /* the path by which the file or folder is read */
    StringMap input_folders;  /* the path of a folder whose files are all read */
    StringMap outputs;        /* the output's purpose */
    StringMap output_folders; /* the path of one output in that folder */
    StringMap exempt;
};

static bool store(StringMap *table, const Path *identity, const char *text, cfa_error *error)
{
    return string_map_put_text(table, identity->text, text) || fail_memory(error);
}

static bool fail_input_is_output(const char *input, const char *purpose, cfa_error *error)
{
    return fail_argument(error, "%s is both an input and %s; write to another name", input,
                         purpose);
}

static bool fail_output_in_input_folder(const char *output, const char *folder, cfa_error *error)
{
    return fail_argument(
        error, "%s would be written into %s, whose files are the input; write to another folder",
        output, folder);
}

FileGuard *file_guard_new(cfa_error *error)
{
    FileGuard *guard = calloc(1, sizeof *guard);
    if (guard)
        guard->lock = lock_new();
    if (guard && guard->lock)
        return guard;
    free(guard);
    return null_memory(error);
}

void file_guard_free(FileGuard *guard)
{
    if (!guard)
        return;
    lock_free(guard->lock);
    string_map_free(&guard->inputs);
    string_map_free(&guard->input_folders);
    string_map_free(&guard->outputs);
    string_map_free(&guard->output_folders);
    string_map_free(&guard->exempt);
    free(guard);
}

/* An input that clashes is stored all the same, so that file_guard_check_write() refuses it. */
static bool add_input_file(FileGuard *guard, DiskEntry entry, const char *path, cfa_error *error)
{
    if (entry.kind != DISK_FILE && entry.kind != DISK_FOLDER)
        return true;
    Path identity = path_identity_of(entry, path);
    lock_take(guard->lock);
    bool ok = true;
    if (!string_map_text(&guard->exempt, identity.text)) {
        const char *purpose = string_map_text(&guard->outputs, identity.text);
        ok = store(&guard->inputs, &identity, path, error);
        if (ok && purpose)
            ok = fail_input_is_output(path, purpose, error);
    }
    lock_release(guard->lock);
    return ok;
}

static bool add_visited_file(void *guard, const char *name, const char *path, cfa_error *error)
{
    return name_is_desktop_file(name) || add_input_file(guard, disk_stat(path), path, error);
}

bool file_guard_add_input(FileGuard *guard, const char *path, cfa_error *error)
{
    if (!guard)
        return true;
    if (strcmp(path, "-") == 0)
        return add_input_file(guard, disk_fstat(stdin), input_name(path), error);
    DiskEntry entry = disk_stat(path);
    if (entry.kind == DISK_MISSING && path_is_pattern(path))
        return pattern_visit(path, add_visited_file, guard, error) || !file_guard_refused(error);
    return add_input_file(guard, entry, path, error);
}

bool file_guard_add_input_folder(FileGuard *guard, const char *folder, cfa_error *error)
{
    if (!guard || !path_is_folder(folder))
        return true;
    if (!file_guard_add_input(guard, folder, error) ||
        !folder_visit(folder, add_visited_file, guard, error))
        return false;

    Path identity = path_identity(folder);
    lock_take(guard->lock);
    const char *output = string_map_text(&guard->output_folders, identity.text);
    bool ok = output ? fail_output_in_input_folder(output, folder, error)
                     : store(&guard->input_folders, &identity, folder, error);
    lock_release(guard->lock);
    return ok;
}

static bool add_output_file(FileGuard *guard, DiskEntry entry, const char *path,
                            const char *purpose, cfa_error *error)
{
    Path identity =
        entry.kind == DISK_MISSING ? path_identity(path) : path_identity_of(entry, path);
    const char *input = string_map_text(&guard->inputs, identity.text);
    const char *other_purpose = string_map_text(&guard->outputs, identity.text);
    if (input)
        return fail_input_is_output(input, purpose, error);
    if (other_purpose && strcmp(other_purpose, purpose) != 0)
        return fail_argument(error, "%s would be both %s and %s; give each a name of its own", path,
                             other_purpose, purpose);
    return store(&guard->outputs, &identity, purpose, error);
}

/* A hidden file may go into an input folder, because reading a folder skips such files. */
static bool add_output_folder(FileGuard *guard, const char *path, cfa_error *error)
{
    if (name_is_desktop_file(path_basename(path)))
        return true;
    Path identity = path_identity(path_folder(path).text);
    const char *input_folder = string_map_text(&guard->input_folders, identity.text);
    if (input_folder)
        return fail_output_in_input_folder(path, input_folder, error);
    return store(&guard->output_folders, &identity, path, error);
}

bool file_guard_add_output(FileGuard *guard, const char *path, const char *purpose,
                           cfa_error *error)
{
    if (!guard || !path || strcmp(path, "-") == 0)
        return true;
    DiskEntry entry = disk_stat(path);
    if (entry.kind > DISK_FOLDER)
        return true;
    lock_take(guard->lock);
    bool ok = add_output_file(guard, entry, path, purpose, error) &&
              add_output_folder(guard, path, error);
    lock_release(guard->lock);
    return ok;
}

void file_guard_exempt(FileGuard *guard, const char *path)
{
    if (!guard)
        return;
    cfa_error ignored; /* the file then stays guarded */
    Path identity = path_identity(path);
    lock_take(guard->lock);
    store(&guard->exempt, &identity, path, &ignored);
    lock_release(guard->lock);
}

bool file_guard_check_write(FileGuard *guard, const char *path, cfa_error *error)
{
    if (!guard || strcmp(path, "-") == 0)
        return true;
    Path identity = path_identity(path);
    lock_take(guard->lock);
    const char *input = string_map_text(&guard->inputs, identity.text);
    const char *purpose = string_map_text(&guard->outputs, identity.text);
    bool ok = !input || fail_input_is_output(input, purpose ? purpose : "an output", error);
    lock_release(guard->lock);
    return ok;
}
