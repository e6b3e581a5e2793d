/* Noticing that a file has changed, by its size and dates, without reading it. */
#ifndef BASE_FILE_STAMP_H
#define BASE_FILE_STAMP_H

typedef struct {
    char text[96];
} FileStamp;

/* `path` may also be a folder or a missing file, or a pattern, which stands for all its files. */
FileStamp file_stamp(const char *path);

/*
 * The same, for a file that is about to be read. A file that is written twice within one tick of
 * the disk's clock keeps its dates, so this first waits until the tick of its last change is over.
 */
FileStamp file_stamp_before_reading(const char *path);

#endif
