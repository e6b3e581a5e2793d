/* Reading whole files of the host into memory, and walking through a folder. */
#ifndef SYSTEM_FILE_H
#define SYSTEM_FILE_H

#include "formats/support/bytes.h"
#include "formats/system/disk.h"

#include <stdio.h>

/* No file that is read whole may be larger. */
enum { FILE_LIMIT_MB = 512, FILE_LIMIT_BYTES = FILE_LIMIT_MB << 20 };

/* Opens a file to read. Unlike fopen(), refuses a folder. */
FILE *file_open(const char *path, cfa_error *error);

/* Appends the rest of a stream. `name` is for messages. */
bool file_read_stream(FILE *stream, const char *name, Buffer *contents, cfa_error *error);
bool file_read(const char *path, Buffer *contents, cfa_error *error);

/* Calls `visit` with each name in the folder but "." and "..", in byte order, until it fails. */
typedef bool FolderVisitor(void *context, const char *name, const char *path, cfa_error *error);
bool folder_visit(const char *folder, FolderVisitor *visit, void *context, cfa_error *error);

bool path_is_folder(const char *path);

/* Returns what follows the last separator, which is "" if the path ends in one. */
const char *path_basename(const char *path);

#endif
