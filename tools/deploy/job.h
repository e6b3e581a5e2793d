/* One module's turn: loading or verifying it, and the record of that. */
#ifndef DEPLOY_JOB_H
#define DEPLOY_JOB_H

#include "tools/deploy/plan.h"

typedef struct {
    const DeployPlan *plan;
    const char *port;
    bool is_on_line;  /* it may only just have been plugged in, and shows its verdict itself */
    bool tells_files; /* a line for each that is written */
    void (*progress)(void *context, const char *activity, uint64_t done,
                     uint64_t total); /* or NULL */
    void *context;
} DeployJob;

/* Returns the module's record, as docs/scripting.md describes it. */
json_t *deploy_job_run(const DeployJob *job);

/* How many of the record's files had this outcome. */
int record_count(const json_t *record, cfa_outcome outcome);

/* Those that were written or resumed, and those that were right already. */
int record_count_written(const json_t *record);
int record_count_unchanged(const json_t *record);

#endif
