/* What each output was made from. A build compares it with the files, to skip work. */
#ifndef PROJECT_RECORD_H
#define PROJECT_RECORD_H

#include "formats/support/digest.h"
#include "tools/base/array.h"
#include "tools/base/file_stamp.h"

#include <stdio.h>

/* A file as it was when a build read or wrote it. */
typedef struct {
    char *name;
    FileStamp stamp;
    int64_t bytes; /* -1 if it could not be read */
    uint32_t crc32;
    Digest digest;     /* unknown in a record of version 1 */
    bool is_restamped; /* the saved record has an older stamp */
} FileRecord;

typedef ARRAY_OF(FileRecord) FileRecords;

/* Starts zeroed. */
typedef struct {
    Digest recipe;               /* of its options; if unknown, the target is always built again */
    FileRecords inputs, outputs; /* an output's name starts from the build's folder. */
    Buffer warnings;             /* strings, each with its NUL */
    Buffer complaints;           /* likewise: the errors before the last */
    Buffer error;                /* empty unless the target failed */
} Record;

void record_copy(Record *copy, const Record *record);
void record_free(Record *record);

/* A file that was only touched counts as unchanged, and gets its new stamp. */
bool record_is_current(Record *record, const Digest *recipe, const char *folder);

/* Whether any of its files has got a new stamp, which is worth saving. */
bool record_is_restamped(const Record *record);

/* Whether no input has been written since it was noted. */
bool record_inputs_are_untouched(const Record *record);

/* Anybody can edit the records, so an output's name is not trusted to stay in card/ or host/. */
bool output_name_is_inside(const char *name);

/* The functions below take a record's `inputs` or `outputs`. They give NULL for no such file. */
FileRecord *file_record_at(const FileRecords *files, size_t position);
FileRecord *file_record_find(const FileRecords *files, const char *name);

/* Both add a copy of `file`. The second replaces what was known under its name. */
void file_records_add(FileRecords *files, const FileRecord *file);
void file_records_set(FileRecords *files, const FileRecord *file);
/* Forgets the files that are not in `folder`, such as frames that a failed flipbook took back. */
void file_records_drop_missing(FileRecords *files, const char *folder);
void file_records_free(FileRecords *files);

/* These describe a file as it is now, but for its name. The second leaves out the stamp too. */
FileRecord file_record_read(const char *path);
FileRecord file_record_read_stream(FILE *stream);

bool file_record_is_unchanged(FileRecord *file, const char *path);

#endif
