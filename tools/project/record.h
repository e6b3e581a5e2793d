/* What each output was made from. A build compares it with the files, to skip work. */
#ifndef PROJECT_RECORD_H
#define PROJECT_RECORD_H

#include "formats/support/bytes.h"

/* A file as it was when a build read or wrote it. */
typedef struct {
    char *name;
    char stamp[96]; /* its size and dates */
    int64_t bytes;  /* -1 if it could not be read */
    uint32_t crc32;
} FileRecord;

/* Starts zeroed. */
typedef struct {
    bool has_recipe;
    uint32_t recipe;        /* a checksum of its options */
    Buffer inputs, outputs; /* of FileRecord. An output's name starts from the build's folder. */
    Buffer warnings;        /* strings, each with its NUL */
    Buffer complaints;      /* likewise: the errors before the last */
    Buffer error;           /* empty unless the target failed */
} Record;

void record_copy(Record *copy, const Record *record);
void record_free(Record *record);

/* A file that was only touched counts as unchanged, and gets its new stamp. */
bool record_is_current(Record *record, uint32_t recipe, const char *folder);

/* The functions below take a record's `inputs` or `outputs`. They give NULL for no such file. */
FileRecord *file_record_at(const Buffer *files, size_t position);
FileRecord *file_record_find(const Buffer *files, const char *name);

/* Adds a copy of `file`. */
void file_records_add(Buffer *files, const FileRecord *file);
/* Adds the file at `path` as it is now, or replaces what was known under that name. */
void file_records_note(Buffer *files, const char *name, const char *path);

bool file_record_is_unchanged(FileRecord *file, const char *path);

#endif
