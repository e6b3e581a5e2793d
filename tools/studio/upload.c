#include "tools/studio/upload.h"

#include "formats/support/utf8.h"
#include "tools/studio/api/common/steps.h"

#include <string.h>

enum { NAME_BYTES_MAX = 200 };

bool upload_check_size(int64_t bytes, cfa_error *error)
{
    return bytes <= UPLOAD_LIMIT_BYTES ||
           fail_argument(error,
                         "the file is over the limit of %d MB for an upload; copy it into the "
                         "project's folder instead",
                         FILE_LIMIT_MB);
}

static bool is_plain_name(const char *name)
{
    for (const char *at = name; *at;) {
        uint32_t code = utf8_next(&at);
        if (code == UTF8_INVALID || unicode_is_control(code))
            return false;
    }
    return *name && *name != '.' && strlen(name) <= NAME_BYTES_MAX && !strpbrk(name, "/\\");
}

bool upload_begin(IncomingFile *upload, StudioState *state, const char *name, cfa_error *error)
{
    if (!name || !is_plain_name(name))
        return fail_argument(
            error,
            "a file's name must not start with a dot, have a slash or be over %d bytes; rename it",
            NAME_BYTES_MAX);
    upload->name = path_format("%s", name);
    upload->path = workspace_free_name(state->workspace.root.text, name);
    upload->is_open = workspace_prepare_write(&state->workspace, upload->path.text, error) &&
                      output_open(&upload->output, upload->path.text, error);
    return upload->is_open;
}

bool upload_receive(IncomingFile *upload, Span part, cfa_error *error)
{
    upload->bytes += (int64_t)part.size;
    return upload_check_size(upload->bytes, error) &&
           (fwrite(part.data, 1, part.size, upload->output.file) == part.size ||
            fail_errno(error, "cannot write %s", upload->path.text));
}

static bool has_same_bytes(const IncomingFile *upload, const char *path)
{
    DiskEntry entry = disk_stat(path);
    FILE *file =
        entry.kind == DISK_FILE && entry.size == upload->bytes ? disk_open(path, "rb") : NULL;
    if (!file)
        return false;
    uint8_t ours[8192], theirs[sizeof ours];
    bool is_same = fseek(upload->output.file, 0, SEEK_SET) == 0;
    for (size_t got; is_same && (got = fread(theirs, 1, sizeof theirs, file)) > 0;)
        is_same = fread(ours, 1, got, upload->output.file) == got && memcmp(ours, theirs, got) == 0;
    is_same = is_same && !ferror(file);
    fclose(file);
    return is_same;
}

bool upload_finish(IncomingFile *upload, StudioState *state, cfa_error *error)
{
    const char *root = state->workspace.root.text;
    Path namesake = path_join(root, upload->name.text);
    if (fflush(upload->output.file) != 0)
        return fail_errno(error, "cannot write %s", upload->path.text);
    if (workspace_contains(&state->workspace, namesake.text) &&
        has_same_bytes(upload, namesake.text)) {
        upload->path = namesake;
        return true;
    }
    /* The name that was free at the start may have been taken since. */
    FolderLock *lock = files_lock(state, error);
    if (!lock)
        return false;
    upload->path = workspace_free_name(root, upload->name.text);
    memcpy(upload->output.target, upload->path.text, sizeof upload->output.target);
    upload->is_open = false;
    bool ok = output_close(&upload->output, true, error);
    if (ok)
        string_map_add(&state->uploads, upload->path.text);
    files_unlock(state, lock);
    return ok;
}

void upload_close(IncomingFile *upload)
{
    cfa_error ignored;
    if (upload->is_open)
        output_close(&upload->output, false, &ignored);
    upload->is_open = false;
}
