/* What cfa deploy and cfa verify share: their options, and running a plan in a terminal. */
#ifndef DEPLOYING_RUN_H
#define DEPLOYING_RUN_H

#include "tools/deploy/plan.h"

typedef struct {
    const char *overlay, *log;
    bool all, json;
    bool wait; /* only cfa deploy has this option */
} RackSettings;

extern const OptionTable rack_option_table;

/* Completes the plan from the settings, runs it, and prints the results. Fails if any module does.
 */
bool deploy_run_and_print(DeployPlan *plan, const RackSettings *settings, cfa_error *error);

#endif
