/* Changing the host's files. Names are UTF-8, and a failure leaves its reason in errno. */
#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include "formats/system/disk.h"

enum { PATH_BYTES = 4096 };

bool disk_make_folder(const char *path);
bool disk_remove_folder(const char *path);
bool disk_remove(const char *path);

/* In one step: a reader sees the old file or the new. */
bool disk_replace(const char *from, const char *to);

/* To read and write, with the permissions of `like` if that exists. EEXIST if the name is taken. */
FILE *disk_create_new(const char *path, const char *like);

/* Opens a device or a pipe to write, or for "-" standard output anew. */
FILE *disk_open_device(const char *path);

/* It is deleted when it is closed. */
FILE *disk_temporary_file(void);
bool disk_temporary_folder(char path[PATH_BYTES]);

/* The absolute name of something that exists, with every link followed. */
bool disk_resolve(const char *path, char resolved[PATH_BYTES]);
bool disk_current_folder(char path[PATH_BYTES]);
bool disk_is_link(const char *path);
/* Makes a symbolic link. Windows lets few users do that, so there it always fails. */
bool disk_make_link(const char *target, const char *link);

/* Changes when a device, or a link to one, is taken away and made anew under the same name. 0 while
 * it is away. */
uint64_t disk_device_identity(const char *path);
/* Dates a file as of now, or else long ago. */
void disk_set_date(const char *path, bool is_now);

/* These go past stdio's buffer, so do not mix them with it. The first two return -1 on failure. */
int64_t raw_read(FILE *file, void *bytes, size_t room); /* takes what has arrived; 0 at the end */
int64_t raw_seek(FILE *file, int64_t offset, int whence);
bool raw_write(FILE *file, Span bytes);
bool raw_truncate(FILE *file, int64_t size);

/* Returns once what was written is on the medium, and has the system read it from there next time.
 */
bool raw_sync(FILE *file);
/* The same for the names in a folder, where the system can. */
void disk_sync_folder(const char *folder);

/* Whether raw_read() would return at once. Waits up to this long for that, or for a signal. */
bool raw_is_ready(FILE *file, int64_t wait_us);

/* Keeps other programs that ask away from a folder. NULL with EBUSY when one of them has it. */
typedef struct FolderLock FolderLock;
FolderLock *folder_lock(const char *folder);
void folder_unlock(FolderLock *lock);

#endif
