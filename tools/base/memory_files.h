/* Named files that stay in memory, in place of being written to the disk. */
#ifndef BASE_MEMORY_FILES_H
#define BASE_MEMORY_FILES_H

#include "tools/base/array.h"

typedef struct {
    Buffer name, contents;
} MemoryFile;

/* Starts zeroed. */
typedef ARRAY_OF(MemoryFile) MemoryFiles;

/* Keeps a copy, under the last part of `path`. */
bool memory_files_add(MemoryFiles *files, const char *path, Span contents, cfa_error *error);

/* These give NULL if there is no such file. Only the last part of `path` counts. */
const MemoryFile *memory_file_at(const MemoryFiles *files, size_t position);
const MemoryFile *memory_file_find(const MemoryFiles *files, const char *path);

void memory_files_free(MemoryFiles *files);

#endif
