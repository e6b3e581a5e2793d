/* Path handling for files on the host. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "formats/system/file.h"
#include "tools/base/text.h"
#include "tools/system/files.h"

typedef struct {
    char text[PATH_BYTES];
} Path;

/* Returns an empty path if the result is too long, so that opening it fails. */
Path path_format(const char *format, ...) PRINTF_LIKE(1);

/* Returns `name` unchanged if it is absolute, or if `folder` is empty. */
Path path_join(const char *folder, const char *name);

/* Turns backslashes into slashes, for a path from a file that may have been written on Windows. */
Path path_with_slashes(const char *path);

/* Without each "./" and "folder/../". It is for showing, since a link may make it another file. */
Path path_tidy(const char *path);

/* Returns the directory part, which is empty if the path has none. */
Path path_folder(const char *path);

/* Returns the file name without its folder or extension. */
Path path_stem(const char *path);

/* Returns the extension with its dot, or "" if there is none. */
const char *path_extension(const char *path);
bool path_has_extension(const char *path, const char *extension);

bool path_exists(const char *path);
/*
 * Text that is the same for every name of one file, and differs between files. A file that does
 * not exist yet is identified by its folder and its name.
 */
Path path_identity(const char *path);
/* Like path_identity(), for an existing file whose disk_stat() result is `entry`. */
Path path_identity_of(DiskEntry entry, const char *path);
bool path_same_file(const char *a, const char *b);

/* Maps a path on the card into a host folder that mirrors the card, ignoring case as FAT does. */
Path path_on_card(const char *folder, const char *name);

/* Makes the folder and its parents. */
bool path_make_folder(const char *path, cfa_error *error);

/* Deletes a folder that holds only files. */
void path_remove_flat_folder(const char *path);

/* Reads a file, or standard input for "-". */
bool input_read(const char *path, Buffer *contents, cfa_error *error);

/* Opens a file, or standard input for "-". What cannot seek is copied to a temporary file first. */
FILE *input_open_seekable(const char *path, cfa_error *error);

/* Returns a temporary file that holds `head`, then the rest of `stream` unless that is NULL. */
FILE *input_spool(FILE *stream, Span head, cfa_error *error);

/* Returns the name to use in messages: "standard input" for "-", otherwise the path. */
const char *input_name(const char *path);

/* True if `source` looks like a font family's name: it has no folder and no file extension. */
bool path_could_be_family(const char *source);

#endif
