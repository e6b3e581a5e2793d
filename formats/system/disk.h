/*
 * Opening, listing and inspecting the host's files. Names are UTF-8, and a failure leaves its
 * reason in errno.
 */
#ifndef SYSTEM_DISK_H
#define SYSTEM_DISK_H

#include "formats/support/bytes.h"

#include <stdio.h>

typedef enum { DISK_MISSING, DISK_FILE, DISK_FOLDER, DISK_DEVICE, DISK_OTHER } DiskKind;

typedef struct {
    int64_t seconds;
    long nanoseconds;
} DiskTime;

typedef struct {
    DiskKind kind;
    int64_t size;
    DiskTime modified, changed; /* like st_mtime and st_ctime */
    uint64_t volume, number;    /* like st_dev and st_ino: together they identify a file */
    uint64_t name_count;        /* like st_nlink: more than 1 if it has hard links */
    bool is_read_only;          /* it is marked so that nobody may write it */
} DiskEntry;

/* Like stat(), so it follows symbolic links. The kind is DISK_MISSING on failure. */
DiskEntry disk_stat(const char *path);

/* The same for an open file, such as standard input. */
DiskEntry disk_fstat(FILE *file);

/* Returns the size of an open file, or -1 for a pipe or a device. */
int64_t disk_size_of(FILE *file);

/* Like fopen(). */
FILE *disk_open(const char *path, const char *mode);

/* Appends each name in the folder and its NUL, in any order. */
bool disk_list(const char *folder, Buffer *names);

/* Returns the characters that separate the parts of a path. '/' is always among them. */
const char *disk_separators(void);
bool disk_is_absolute(const char *path);
/* Whether people expect *.png to match A.PNG. */
bool disk_ignores_case(void);

#endif
