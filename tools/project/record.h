/*
 * What each output was made from, kept in FOLDER/.cfa-build. A record is a JSON object: "recipe",
 * "inputs" and "outputs" (each file's stamp and CRC-32, by name), "warnings", and any "error" with
 * the "complaints" before it.
 */
#ifndef PROJECT_RECORD_H
#define PROJECT_RECORD_H

#include "tools/base/json.h"

#define RECORDS_FILE_NAME ".cfa-build"

/* Records by target name. Empty if the file is missing or unreadable, which only costs time. */
json_t *records_load(const char *folder);
/* `failure` is why the build as a whole failed, if no single target is to blame; else NULL. */
bool records_save(const char *folder, json_t *records, const char *failure, cfa_error *error);

/* How the last build in a folder ended. Starts zeroed. */
typedef struct {
    Buffer failed_targets; /* such as "card/logo.bmp", each with its NUL */
    Buffer failure;        /* as it was given to records_save() */
} BuildOutcome;

void build_outcome_load(const char *folder, BuildOutcome *outcome);
void build_outcome_free(BuildOutcome *outcome);

json_t *record_new(uint32_t recipe);

/* Notes a file as it is now, in the list "inputs" or "outputs". */
void record_note(json_t *record, const char *list, const char *name, const char *path);

/* A file that was only touched is as good as unchanged, and gets its new stamp. */
bool record_is_current(json_t *record, uint32_t recipe, const char *folder);

/* Whether a file is still as `noted`, a member of "inputs" or "outputs", describes it. */
bool record_file_is_unchanged(json_t *noted, const char *path);

#endif
