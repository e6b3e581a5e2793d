/* Many modules at once, a thread each, with their progress on show. */
#ifndef DEPLOY_RACK_H
#define DEPLOY_RACK_H

#include "tools/deploy/plan.h"

/* Serves the modules that the options name, and prints a table or JSON. Fails if any of them does.
 */
bool rack_run(const DeployPlan *plan, cfa_error *error);

/* line.c: the same for each module as it is plugged in, until Ctrl-C. */
bool production_line_run(const DeployPlan *plan, cfa_error *error);

#endif
