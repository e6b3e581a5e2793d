/* What the doctor's checks found. */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "tools/base/array.h"
#include "tools/base/json.h"

typedef enum { CHECK_OK, CHECK_DIFFERS, CHECK_MEASURED, CHECK_SKIPPED, CHECK_FAILED } CheckStatus;

typedef struct {
    const char *name;
    CheckStatus status;
    char expected[256]; /* empty for a measurement */
    char found[1024];
    char fix[256]; /* empty unless it differs */
} CheckResult;

/* Starts zeroed. The caller frees `results`. */
typedef struct {
    ARRAY_OF(CheckResult) results;
} DoctorReport;

/* `expected` and `fix` may be NULL. `name` must be a literal. */
void doctor_report_add(DoctorReport *report, const char *name, CheckStatus status,
                       const char *expected, const char *found, const char *fix);

size_t doctor_report_count(const DoctorReport *report, CheckStatus status);

/* Appends the report as lines for people. */
void doctor_report_format(const DoctorReport *report, Buffer *text);
/* A new array. docs/scripting.md lists its fields. */
json_t *doctor_report_to_json(const DoctorReport *report);

#endif
