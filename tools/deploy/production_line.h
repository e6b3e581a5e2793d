/* Loading each module as it is plugged in. Each gets a thread for as long as it is loading. */
#ifndef DEPLOY_PRODUCTION_LINE_H
#define DEPLOY_PRODUCTION_LINE_H

#include "tools/deploy/plan.h"

/* Runs until the plan's observer cancels. The results go to the plan's listener, and are not kept.
 */
bool production_line_run(const DeployPlan *plan, cfa_error *error);

#endif
