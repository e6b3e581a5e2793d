/* Noticing cheaply, without reading them, that some files have changed. */
#ifndef STATE_WATCHED_FILES_H
#define STATE_WATCHED_FILES_H

#include "formats/support/bytes.h"

/* Starts zeroed. The caller frees `paths`. */
typedef struct {
    Buffer paths;    /* each with its NUL */
    uint32_t stamps; /* a checksum of their sizes and dates, when they were added */
} WatchedFiles;

/* Call it before reading the file. It may also be a folder, a pattern, or missing. */
void watched_files_add(WatchedFiles *files, const char *path);

/* The same checksum, of the files as they are now. */
uint32_t watched_files_stamps_now(const WatchedFiles *files);

#endif
