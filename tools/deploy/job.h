/* Loading or verifying one module. */
#ifndef DEPLOY_JOB_H
#define DEPLOY_JOB_H

#include "tools/deploy/plan.h"

typedef struct {
    const DeployPlan *plan;
    const char *port;
    size_t number;              /* what the plan's listener knows it by */
    bool is_on_production_line; /* it may have only just been plugged in, and shows PASS or FAIL */
} DeployJob;

/* Also appends the result to the plan's log. The caller frees the result. */
void deploy_job_run(const DeployJob *job, DeployResult *result);

#endif
