/* Reading whole files of the host into memory, and walking through a folder. */
#ifndef SYSTEM_FILE_H
#define SYSTEM_FILE_H

#include "formats/support/bytes.h"
#include "formats/system/disk.h"

#include <stdio.h>

/* No file that is read whole may be larger. */
enum { FILE_LIMIT_MB = 512, FILE_LIMIT_BYTES = FILE_LIMIT_MB << 20 };

enum { LFS_POINTER_BYTES_MAX = 1024 };

/*
 * A clone made without Git LFS has a few lines of text in place of each large file. This fails if
 * `head` is the start of such a pointer. The functions below refuse one too.
 */
bool file_check_not_lfs_pointer(Span head, const char *name, cfa_error *error);

/* Reads a file's start into `bytes`. The span's data is NULL if the file cannot be opened. */
Span file_read_head(const char *path, uint8_t *bytes, size_t room);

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
