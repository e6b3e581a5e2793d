#include "tools/base/output.h"

#include "formats/system/clock.h"
#include "tools/base/path.h"
#include "tools/system/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define TEMPORARY_PREFIX ".cfa-"

enum { LOCK_RETRY_US = 5000 };

static FILE *create_temporary_beside_target(Output *output)
{
    int folder = (int)(path_basename(output->target) - output->target);
    for (unsigned attempt = 0;; attempt++) {
        snprintf(output->temporary, sizeof output->temporary, "%.*s" TEMPORARY_PREFIX "%ld-%u.tmp",
                 folder, output->target, program_id(), attempt);
        FILE *file = disk_create_new(output->temporary, output->target);
        if (file || errno != EEXIST)
            return file;
    }
}

bool output_open(Output *output, const char *path, cfa_error *error)
{
    bool is_stdout = strcmp(path, "-") == 0;
    DiskKind kind = is_stdout ? DISK_DEVICE : disk_stat(path).kind;
    output->name = is_stdout ? "standard output" : path;
    output->temporary[0] = '\0';
    if (kind == DISK_FOLDER)
        return fail_argument(error, "%s is a folder; name a file to write", path);
    if (strlen(path) >= PATH_BYTES - 32)
        return fail_argument(error, "the name %.200s... is too long", path);
    if (kind != DISK_FILE || !disk_resolve(path, output->target))
        snprintf(output->target, sizeof output->target, "%s", path);

    if (kind == DISK_FILE || kind == DISK_MISSING) {
        output->file = create_temporary_beside_target(output);
        return output->file || fail_errno(error, "cannot write %s", path);
    }
    output->file = disk_temporary_file();
    return output->file || fail_errno(error, "cannot make a temporary file");
}

static bool copy_to_device(const Output *output)
{
    FILE *device = disk_open_device(output->target);
    if (!device)
        return false;
    uint8_t chunk[16384];
    bool ok = true;
    rewind(output->file);
    for (size_t got; ok && (got = fread(chunk, 1, sizeof chunk, output->file)) > 0;)
        ok = fwrite(chunk, 1, got, device) == got;
    return fclose(device) == 0 && ok;
}

bool output_close(Output *output, bool ok, cfa_error *error)
{
    bool is_device = !output->temporary[0];
    bool written = ok && fflush(output->file) == 0 && !ferror(output->file);
    if (written && is_device)
        written = copy_to_device(output);
    if (fclose(output->file) != 0)
        written = false;
    if (written && !is_device)
        written = disk_replace(output->temporary, output->target);

    if (ok && !written)
        error_set_errno(error, "cannot write %s", output->name);
    if (!written && !is_device)
        disk_remove(output->temporary);
    return written;
}

static bool is_abandoned(const char *name)
{
    if (strncmp(name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) != 0)
        return false;
    char *rest;
    long id = strtol(name + strlen(TEMPORARY_PREFIX), &rest, 10);
    if (*rest != '-' || strcmp(rest + 1 + strspn(rest + 1, "0123456789"), ".tmp") != 0)
        return false;
    return id == program_id() || !program_is_running(id);
}

void output_remove_abandoned(const char *folder)
{
    Buffer names = {0};
    disk_list(folder, &names);
    for (const char *name = NULL; (name = buffer_next_string(&names, name)) != NULL;)
        if (is_abandoned(name))
            disk_remove(path_join(folder, name).text);
    buffer_free(&names);
}

FolderLock *folder_wait_for_lock(const char *folder, const Observer *observer, cfa_error *error)
{
    for (bool has_said = false;; has_said = true) {
        FolderLock *lock = folder_lock(folder);
        if (lock)
            return lock;
        if (errno != EBUSY)
            return null_memory(error);
        if (observer_is_cancelled(observer)) {
            (void)fail_cancelled(error);
            return NULL;
        }
        if (!has_said)
            observer_warn(observer, "another cfa is using %s; waiting for it to finish", folder);
        sleep_us(LOCK_RETRY_US);
    }
}

bool output_write(const char *path, const Buffer *contents, cfa_error *error)
{
    Output output;
    if (!buffer_check(contents, error) || !output_open(&output, path, error))
        return false;
    fwrite(buffer_text(contents), 1, contents->size, output.file);
    return output_close(&output, true, error);
}

bool file_holds(const char *path, Span contents)
{
    DiskEntry entry = disk_stat(path);
    if (entry.kind != DISK_FILE || entry.size != (int64_t)contents.size)
        return false;
    Buffer file = {0};
    cfa_error ignored;
    bool same = file_read(path, &file, &ignored) && file.size == contents.size &&
                memcmp(buffer_text(&file), contents.data, file.size) == 0;
    buffer_free(&file);
    return same;
}

bool output_update(const char *path, const Buffer *contents, cfa_error *error)
{
    if (!contents->failed && file_holds(path, buffer_span(contents)))
        return true;
    return output_write(path, contents, error);
}
