/* Output files that are written atomically, through a temporary file. "-" is standard output. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include "formats/support/bytes.h"
#include "tools/base/observer.h"
#include "tools/system/files.h"

#include <stdio.h>

typedef struct {
    FILE *file; /* always seekable */
    const char *name;
    char target[PATH_BYTES];
    /* Empty if the target is a device or a pipe; output_close() then copies the data to it. */
    char temporary[PATH_BYTES];
} Output;

bool output_open(Output *output, const char *path, cfa_error *error);

/* Moves the file into place if `ok`. Otherwise discards it, and leaves `error` unchanged. */
bool output_close(Output *output, bool ok, cfa_error *error);

/*
 * Deletes the temporary files that killed programs have left in a folder. This program must have no
 * output open there: in a container, the killed one may have had the same process ID.
 */
void output_remove_abandoned(const char *folder);

/* Takes the folder's lock, and waits while another cfa has it. NULL on failure. */
FolderLock *folder_wait_for_lock(const char *folder, const Observer *observer, cfa_error *error);

/* Fails if the buffer ran out of memory. */
bool output_write(const char *path, const Buffer *contents, cfa_error *error);

/* Whether there is a file at `path` with exactly these contents. */
bool file_holds(const char *path, Span contents);

/* Like output_write(), but a file that already has these contents keeps its timestamp. */
bool output_update(const char *path, const Buffer *contents, cfa_error *error);

#endif
