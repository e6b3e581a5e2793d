/* Changing the host's files. Names are UTF-8, and a failure leaves its reason in errno. */
#ifndef SYSTEM_FILES_H
#define SYSTEM_FILES_H

#include "formats/system/disk.h"

enum { PATH_BYTES = 4096 };

bool disk_make_folder(const char *path);
bool disk_remove_folder(const char *path);
bool disk_remove(const char *path);

/* Renames `from` over `to` atomically: a reader sees either the old file or the new. */
bool disk_replace(const char *from, const char *to);

/*
 * Creates a file for reading and writing, with the permissions of the file `like` if that exists.
 * Fails with EEXIST if the name is taken.
 */
FILE *disk_create_new(const char *path, const char *like);

/* Gives the file the owner and group of `like`. On Windows it inherits its folder's, and succeeds.
 */
bool disk_copy_owner(FILE *file, const char *like);

/* Opens a device or a pipe for writing. "-" gives a duplicate of standard output. */
FILE *disk_open_device(const char *path);

/* Creates a file that is deleted when it is closed. */
FILE *disk_temporary_file(void);

/* Creates a folder with a unique name, and stores its path. The caller removes it. */
bool disk_temporary_folder(char path[PATH_BYTES]);

/* Like realpath(): gives the absolute path of something that exists, with every link followed. */
bool disk_resolve(const char *path, char resolved[PATH_BYTES]);
bool disk_current_folder(char path[PATH_BYTES]);
bool disk_is_link(const char *path);
/* Makes a symbolic link. Windows lets few users do that, so there it always fails. */
bool disk_make_link(const char *target, const char *link);

/*
 * Returns a number that changes when a device, or a link to one, is removed and created again under
 * the same name. It is 0 while the path does not exist.
 */
uint64_t disk_device_identity(const char *path);

/* The present time, by the clock that dates files. */
DiskTime disk_time_now(void);

/* Sets a file's modification time to now or, if `is_now` is false, to a date long ago. */
void disk_set_date(const char *path, bool is_now);

/* Unbuffered I/O, not to be mixed with stdio's calls. The first two return -1 on failure. */
int64_t raw_read(FILE *file, void *bytes, size_t room); /* may read less; 0 at the end */
int64_t raw_seek(FILE *file, int64_t offset, int whence);
bool raw_write(FILE *file, Span bytes);
bool raw_truncate(FILE *file, int64_t size);

/* Like fsync(). Where it can, it also drops the cache, so that later reads come from the medium. */
bool raw_sync(FILE *file);

/* Flushes a folder's entries to the medium, where the system can. */
void disk_sync_folder(const char *folder);

/* Whether raw_read() would return at once. Waits up to this long for that, or for a signal. */
bool raw_is_ready(FILE *file, int64_t wait_us);

/* Whether writing a line would wait for a reader. Windows cannot tell, so there it is false. */
bool raw_is_full(FILE *file);

/* An advisory lock on a folder. folder_lock() returns NULL with EBUSY if it is already held. */
typedef struct FolderLock FolderLock;
FolderLock *folder_lock(const char *folder);
void folder_unlock(FolderLock *lock);

#endif
