#include "tools/base/output.h"

#include "formats/system/file.h"
#include "tools/system/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static FILE *create_temporary_beside_target(Output *output)
{
    int folder = (int)(path_basename(output->target) - output->target);
    for (unsigned attempt = 0;; attempt++) {
        snprintf(output->temporary, sizeof output->temporary, "%.*s.cfa-%ld-%u.tmp", folder,
                 output->target, program_id(), attempt);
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

bool output_write(const char *path, const Buffer *contents, cfa_error *error)
{
    Output output;
    if (!buffer_check(contents, error) || !output_open(&output, path, error))
        return false;
    fwrite(buffer_text(contents), 1, contents->size, output.file);
    return output_close(&output, true, error);
}

bool output_update(const char *path, const Buffer *contents, cfa_error *error)
{
    DiskEntry entry = disk_stat(path);
    Buffer old = {0};
    bool same =
        !contents->failed && entry.kind == DISK_FILE && entry.size == (int64_t)contents->size;
    if (same)
        same = file_read(path, &old, error) && old.size == contents->size;
    if (same)
        same = memcmp(buffer_text(&old), buffer_text(contents), old.size) == 0;
    buffer_free(&old);
    return same || output_write(path, contents, error);
}
