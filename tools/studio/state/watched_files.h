/* Noticing cheaply, without reading them, that some files have changed. */
#ifndef STATE_WATCHED_FILES_H
#define STATE_WATCHED_FILES_H

#include "formats/support/digest.h"

/* Starts zeroed. The caller frees `paths`. */
typedef struct {
    Buffer paths;  /* each with its NUL */
    Digest stamps; /* of their sizes and dates, when they were added */
} WatchedFiles;

/* Call it before reading the file. It may also be a folder, a pattern, or missing. */
void watched_files_add(WatchedFiles *files, const char *path);

/* The same digest, of the files as they are now. */
Digest watched_files_stamps_now(const WatchedFiles *files);
bool watched_files_are_unchanged(const WatchedFiles *files);

#endif
