/* Names of the host's files. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "formats/system/file.h"
#include "tools/system/files.h"

typedef struct {
    char text[PATH_BYTES];
} Path;

/* A name that is too long comes out empty, which nothing can open. */
Path path_format(const char *format, ...) PRINTF_LIKE(1);

/* `name` itself when it is absolute, or when `folder` is empty. */
Path path_join(const char *folder, const char *name);

/* For a name in a file that may have been written on Windows. */
Path path_with_slashes(const char *path);

/* Empty for a bare name. */
Path path_folder(const char *path);

/* The last name, without its extension. */
Path path_stem(const char *path);

/* With its dot; empty when there is none. */
const char *path_extension(const char *path);
bool path_has_extension(const char *path, const char *extension);

bool path_exists(const char *path);
/*
 * Text that is the same for every name of one file, and differs between files. A file that does
 * not exist yet is identified by its folder and its name.
 */
Path path_identity(const char *path);
/* The same for a file that exists and has been looked at already. */
Path path_identity_of(DiskEntry entry, const char *path);
bool path_same_file(const char *a, const char *b);

/* Where a name of the card is in a folder that stands for one: as on FAT, case does not count. */
Path path_on_card(const char *folder, const char *name);

/* Makes the folder and its parents. */
bool path_make_folder(const char *path, cfa_error *error);

/* Deletes a folder that holds only files. */
void path_remove_flat_folder(const char *path);

/* Reads a file, or standard input for "-". */
bool input_read(const char *path, Buffer *contents, cfa_error *error);

/* Opens a file, or standard input for "-". What cannot seek is copied to a temporary file first. */
FILE *input_open_seekable(const char *path, cfa_error *error);

/* A temporary file with `head`, and then the rest of `stream` unless that is NULL. */
FILE *input_spool(FILE *stream, Span head, cfa_error *error);

/* What to call it in a message. */
const char *input_name(const char *path);

/* Whether a font's source that is no existing file would be looked up as a family. */
bool path_could_be_family(const char *source);

#endif
