#include "formats/system/file.h"

#include <stdlib.h>
#include <string.h>

#define LFS_VERSION_LINE "version https://git-lfs.github.com/spec/v1"

bool path_is_folder(const char *path)
{
    return disk_stat(path).kind == DISK_FOLDER;
}

const char *path_basename(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !strchr(disk_separators(), name[-1]))
        name--;
    return name;
}

bool file_check_not_lfs_pointer(Span head, const char *name, cfa_error *error)
{
    if (head.size >= LFS_POINTER_BYTES_MAX || !(span_starts_with(head, LFS_VERSION_LINE "\n") ||
                                                span_starts_with(head, LFS_VERSION_LINE "\r\n")))
        return true;
    return fail_data(error,
                     "%s is only a Git LFS pointer, which stands in for the real file; fetch that "
                     "with git lfs pull",
                     name);
}

Span file_read_head(const char *path, uint8_t *bytes, size_t room)
{
    FILE *file = disk_open(path, "rb");
    if (!file)
        return (Span){0};
    Span head = {bytes, fread(bytes, 1, room, file)};
    fclose(file);
    return head;
}

/* It has a stream of its own, since some callers read theirs without stdio's buffer. */
static bool check_small_file(const char *path, cfa_error *error)
{
    uint8_t bytes[LFS_POINTER_BYTES_MAX];
    Span head = file_read_head(path, bytes, sizeof bytes);
    return !head.data || file_check_not_lfs_pointer(head, path, error);
}

FILE *file_open(const char *path, cfa_error *error)
{
    DiskEntry entry = disk_stat(path);
    if (entry.kind == DISK_FILE && entry.size < LFS_POINTER_BYTES_MAX &&
        !check_small_file(path, error))
        return NULL;
    if (entry.kind == DISK_FOLDER) {
        error_set(error, CFA_ERROR_DATA, "%s is a folder, where a file is needed", path);
        return NULL;
    }
    FILE *file = disk_open(path, "rb");
    if (!file)
        error_set_errno(error, "cannot open %s", path);
    return file;
}

bool file_read_stream(FILE *stream, const char *name, Buffer *contents, cfa_error *error)
{
    const size_t start = contents->size, limit = start + FILE_LIMIT_BYTES;
    bool too_large = disk_size_of(stream) > FILE_LIMIT_BYTES;
    uint8_t chunk[16384];
    for (size_t got;
         !too_large && !contents->failed && (got = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        too_large = contents->size + got > limit;
        buffer_add(contents, chunk, too_large ? 0 : got);
    }
    if (too_large)
        return fail_data(error, "%s is over the limit of %d MB for a file", name, FILE_LIMIT_MB);
    if (ferror(stream))
        return fail_errno(error, "cannot read %s", name);
    if (!buffer_check(contents, error))
        return fail_in(error, "%s", name);
    Span added = buffer_span(contents);
    span_take(&added, start);
    return file_check_not_lfs_pointer(added, name, error);
}

bool file_read(const char *path, Buffer *contents, cfa_error *error)
{
    FILE *file = file_open(path, error);
    if (!file)
        return false;
    bool ok = file_read_stream(file, path, contents, error);
    fclose(file);
    return ok;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* `sorted` gets a pointer to each name but "." and "..". */
static void sort_names(const Buffer *names, Buffer *sorted)
{
    const char *start = buffer_text(names);
    for (const char *name = start; name < start + names->size; name += strlen(name) + 1)
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            buffer_add(sorted, (const void *)&name, sizeof name);
    if (sorted->size > 0)
        qsort(sorted->data, sorted->size / sizeof start, sizeof start, by_name);
}

bool folder_visit(const char *folder, FolderVisitor *visit, void *context, cfa_error *error)
{
    Buffer names = {0}, sorted = {0}, path = {0};
    if (!disk_list(folder, &names)) {
        error_set_errno(error, "cannot read the folder %s", folder);
        buffer_free(&names);
        return false;
    }
    sort_names(&names, &sorted);

    bool ok = buffer_check(&names, error) && buffer_check(&sorted, error);
    for (size_t i = 0; ok && i < sorted.size / sizeof(const char *); i++) {
        const char *name = ((const char **)(void *)sorted.data)[i];
        buffer_truncate(&path, 0);
        buffer_printf(&path, "%s%s%s", folder, *path_basename(folder) ? "/" : "", name);
        ok = buffer_check(&path, error) && visit(context, name, buffer_text(&path), error);
    }
    buffer_free(&names);
    buffer_free(&sorted);
    buffer_free(&path);
    return ok;
}
