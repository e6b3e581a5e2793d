/*
 * The file .cfa-build in the output folder, which keeps the records from one build to the next.
 * While a build runs, it also lists each output in a journal, in case it is killed.
 */
#ifndef PROJECT_RECORD_FILE_H
#define PROJECT_RECORD_FILE_H

#include "tools/base/json.h"
#include "tools/project/record.h"

#define RECORDS_FILE_NAME ".cfa-build"
#define JOURNAL_FILE_NAME ".cfa-journal"

typedef struct {
    char *name; /* the target's, such as "card/logo.bmp" */
    Record record;
} NamedRecord;

/* Starts zeroed. */
typedef struct {
    ARRAY_OF(NamedRecord) records;
    ARRAY_OF(NamedRecord *) sorted; /* the loaded ones, by name */
    Buffer failure;  /* why the build as a whole failed, if no single target was the cause */
    json_t *project; /* from project_describe(); NULL in the records of releases before 1.3 */
} RecordFile;

typedef enum { RECORDS_LOADED, RECORDS_MISSING, RECORDS_DAMAGED, RECORDS_TOO_NEW } RecordsState;

/* Includes the outputs that a killed build has finished. Leaves `file` empty on failure. */
RecordsState record_file_load(RecordFile *file, const char *folder);
/* Also deletes the journal. */
bool record_file_save(const RecordFile *file, const char *folder, cfa_error *error);
void record_file_free(RecordFile *file);

/* Call it just before the output takes its name, and from one thread at a time. */
bool record_journal_add(const char *folder, const char *target, const FileRecord *output,
                        cfa_error *error);

/* Adds a copy of `record`. When the file is saved, it replaces an earlier one of that name. */
void record_file_add(RecordFile *file, const char *name, const Record *record);

/* NULL past the end. */
NamedRecord *record_file_at(const RecordFile *file, size_t position);
/* For a file as it was loaded. NULL if it has no such record. */
Record *record_file_find(const RecordFile *file, const char *name);

#endif
