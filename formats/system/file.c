#include "formats/system/file.h"

#include "formats/protocol/card_name.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *path_basename(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

FILE *file_open(const char *path, cfa_error *error)
{
    if (path_is_folder(path)) {
        error_set(error, CFA_ERROR_DATA, "%s is a folder, where a file is needed", path);
        return NULL;
    }
    FILE *file = fopen(path, "rb");
    if (!file)
        error_set_errno(error, "cannot open %s", path);
    return file;
}

bool file_read_stream(FILE *stream, const char *name, Buffer *contents, cfa_error *error)
{
    const size_t limit = FILE_LIMIT_BYTES;
    struct stat status;
    bool too_large = fstat(fileno(stream), &status) == 0 && status.st_size > (off_t)limit;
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
    return buffer_check(contents, error) || fail_in(error, "%s", name);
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

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool folder_visit(const char *folder, FolderVisitor *visit, void *context, cfa_error *error)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, by_name);
    if (count < 0)
        return fail_errno(error, "cannot read the folder %s", folder);
    bool ok = true;
    Buffer path = {0};
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (ok && strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            buffer_truncate(&path, 0);
            buffer_printf(&path, "%s%s%s", folder, *path_basename(folder) ? "/" : "", name);
            ok = buffer_check(&path, error) && visit(context, name, buffer_text(&path), error);
        }
        free(entries[i]);
    }
    free(entries);
    buffer_free(&path);
    return ok;
}

bool name_is_litter(const char *name)
{
    static const char *const litter[] = {
        "Thumbs.db", "ehthumbs.db",  "desktop.ini",
        "__MACOSX",  "$RECYCLE.BIN", "System Volume Information",
        "Icon\r",    "lost+found",
    };
    for (size_t i = 0; i < COUNT_OF(litter); i++)
        if (card_name_compare(name, litter[i]) == 0)
            return true;
    size_t length = strlen(name);
    return name[0] == '.' || (length > 0 && name[length - 1] == '~');
}
