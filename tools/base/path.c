#include "tools/base/path.h"
#include "formats/protocol/card_name.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>
#include <strings.h>

Path path_format(const char *format, ...)
{
    Path path;
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(path.text, sizeof path.text, format, arguments) >= (int)sizeof path.text)
        path.text[0] = '\0';
    va_end(arguments);
    return path;
}

Path path_join(const char *folder, const char *name)
{
    if (disk_is_absolute(name))
        folder = "";
    return path_format("%s%s%s", folder, *path_basename(folder) ? "/" : "", name);
}

Path path_with_slashes(const char *path)
{
    Path result = path_format("%s", path);
    for (char *at = result.text; *at; at++)
        if (*at == '\\')
            *at = '/';
    return result;
}

Path path_folder(const char *path)
{
    int length = (int)(path_basename(path) - path);
    return path_format("%.*s", length > 1 ? length - 1 : length, path);
}

const char *path_extension(const char *path)
{
    const char *name = path_basename(path), *dot = strrchr(name, '.');
    return dot ? dot : name + strlen(name);
}

Path path_stem(const char *path)
{
    const char *name = path_basename(path);
    return path_format("%.*s", (int)(path_extension(name) - name), name);
}

bool path_has_extension(const char *path, const char *extension)
{
    return strcasecmp(path_extension(path), extension) == 0;
}

bool path_exists(const char *path)
{
    return disk_stat(path).kind != DISK_MISSING;
}

Path path_identity_of(DiskEntry entry, const char *path)
{
    Path resolved;
    /* Some network drives report inode number 0 for every file. */
    if (entry.number == 0 && disk_resolve(path, resolved.text))
        return resolved;
    return path_format("%llx:%llx", (unsigned long long)entry.volume,
                       (unsigned long long)entry.number);
}

Path path_identity(const char *path)
{
    Path existing = path_format("%s", *path ? path : "."), missing = {""};
    DiskEntry entry;
    while ((entry = disk_stat(existing.text)).kind == DISK_MISSING) {
        const char *name = path_basename(existing.text);
        if (*name && strcmp(name, ".") != 0)
            missing = path_format("/%s%s", name, missing.text);
        Path folder = path_folder(existing.text);
        if (strcmp(folder.text, existing.text) == 0 || strcmp(existing.text, ".") == 0)
            break;
        existing = *folder.text ? folder : path_format(".");
    }
    for (char *letter = missing.text; disk_ignores_case() && *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return path_format("%s%s", path_identity_of(entry, existing.text).text, missing.text);
}

bool path_same_file(const char *a, const char *b)
{
    DiskEntry first = disk_stat(a);
    return first.kind != DISK_MISSING &&
           strcmp(path_identity_of(first, a).text, path_identity(b).text) == 0;
}

/* Finds `name` in the folder, ignoring case. With no match, returns folder/name as given. */
static Path find_entry(const char *folder, const char *name)
{
    Path path = path_join(folder, name);
    Buffer names = {0};
    if (!path_exists(path.text))
        disk_list(folder, &names);
    for (const char *entry = NULL; (entry = buffer_next_string(&names, entry)) != NULL;)
        if (card_name_compare(entry, name) == 0)
            path = path_join(folder, entry);
    buffer_free(&names);
    return path;
}

Path path_on_card(const char *folder, const char *name)
{
    Path path = path_format("%s", folder);
    while (*name) {
        name = card_path_from_root(name);
        size_t length = strcspn(name, "\\/");
        path = find_entry(path.text, path_format("%.*s", (int)length, name).text);
        name += length;
    }
    return path;
}

bool path_make_folder(const char *path, cfa_error *error)
{
    if (path_is_folder(path))
        return true;
    for (int length = 1; path[0] && path[length]; length++)
        if (strchr(disk_separators(), path[length]))
            disk_make_folder(path_format("%.*s", length, path).text);
    if (disk_make_folder(path) || (errno == EEXIST && path_is_folder(path)))
        return true;
    return fail_errno(error, "cannot make the folder %s", path);
}

static bool remove_file(void *context, const char *name, const char *path, cfa_error *error)
{
    (void)context, (void)name, (void)error;
    disk_remove(path);
    return true;
}

void path_remove_flat_folder(const char *path)
{
    cfa_error ignored;
    folder_visit(path, remove_file, NULL, &ignored);
    disk_remove_folder(path);
}

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static bool copy_stream(FILE *from, FILE *to)
{
    uint8_t chunk[16384];
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, from)) > 0;)
        if (fwrite(chunk, got, 1, to) != 1)
            return false;
    return !ferror(from);
}

FILE *input_spool(FILE *stream, Span head, cfa_error *error)
{
    FILE *copy = disk_temporary_file();
    bool ok = copy && (head.size == 0 || fwrite(head.data, head.size, 1, copy) == 1);
    if (ok && stream)
        ok = copy_stream(stream, copy);
    if (ok && fseek(copy, 0, SEEK_SET) == 0)
        return copy;
    error_set_errno(error, "cannot copy the input to a temporary file");
    if (copy)
        fclose(copy);
    return NULL;
}

static FILE *spool_pipe(FILE *pipe, const char *name, cfa_error *error)
{
    uint8_t bytes[LFS_POINTER_BYTES_MAX];
    Span head = {bytes, fread(bytes, 1, sizeof bytes, pipe)};
    return file_check_not_lfs_pointer(head, name, error) ? input_spool(pipe, head, error) : NULL;
}

FILE *input_open_seekable(const char *path, cfa_error *error)
{
    if (strcmp(path, "-") == 0)
        return spool_pipe(stdin, input_name(path), error);
    FILE *file = file_open(path, error);
    if (!file || disk_size_of(file) >= 0)
        return file;
    FILE *copy = spool_pipe(file, path, error);
    fclose(file);
    return copy;
}

bool input_read(const char *path, Buffer *contents, cfa_error *error)
{
    if (strcmp(path, "-") == 0)
        return file_read_stream(stdin, input_name(path), contents, error);
    return file_read(path, contents, error);
}

bool path_could_be_family(const char *source)
{
    const char *extension = path_extension(source);
    bool has_extension = extension[0] && isalpha((unsigned char)extension[1]) &&
                         strlen(extension) <= 6 && !strpbrk(extension, " :");
    return !strpbrk(source, disk_separators()) && !has_extension && strcmp(source, "-") != 0;
}

Path path_tidy(const char *path)
{
    Path tidy = path_with_slashes(path);
    for (char *part = tidy.text, *slash; (slash = strchr(part, '/')) != NULL;) {
        bool is_undone =
            slash > part && strncmp(part, "../", 3) != 0 && strncmp(slash, "/../", 4) == 0;
        if (strncmp(part, "./", 2) != 0 && !is_undone) {
            part = slash + 1;
            continue;
        }
        const char *rest = strncmp(part, "./", 2) == 0 ? slash + 1 : slash + 4;
        memmove(part, rest, strlen(rest) + 1);
        part = tidy.text;
    }
    return tidy;
}
