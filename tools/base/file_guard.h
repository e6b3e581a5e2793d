/*
 * Keeps a command from writing over a file that it reads. The command declares its inputs and
 * outputs, in any order and from any thread, and the declaration that makes a clash fails.
 *
 * Files are compared by identity, so a clash is found through links, "..", and differences of case
 * on Windows and macOS. Devices and pipes never clash. Every function accepts a NULL guard, which
 * allows everything.
 */
#ifndef BASE_FILE_GUARD_H
#define BASE_FILE_GUARD_H

#include "tools/base/path.h"

typedef struct FileGuard FileGuard;

FileGuard *file_guard_new(cfa_error *error);
void file_guard_free(FileGuard *guard);

/* `path` may be "-" for standard input, or a pattern such as frame%03d.png. */
bool file_guard_add_input(FileGuard *guard, const char *path, cfa_error *error);

/* For a folder whose files are all read. No output may be added to it either. */
bool file_guard_add_input_folder(FileGuard *guard, const char *folder, cfa_error *error);

/*
 * `purpose` names the output in messages, as in "the output" or "the --log file". One file cannot
 * serve two purposes. `path` may be NULL.
 */
bool file_guard_add_output(FileGuard *guard, const char *path, const char *purpose,
                           cfa_error *error);

/* Lets a file be both read and written. Use it for files that the command itself generates. */
void file_guard_exempt(FileGuard *guard, const char *path);

/* Call this just before replacing or deleting a file, since some inputs are discovered late. */
bool file_guard_check_write(FileGuard *guard, const char *path, cfa_error *error);

/* True if the error is a clash, and not another failure such as an unreadable folder. */
static inline bool file_guard_refused(const cfa_error *error)
{
    return error->status == CFA_ERROR_ARGUMENT;
}

#endif
