/* Loading or verifying several modules at once, a thread each. */
#ifndef DEPLOY_RACK_H
#define DEPLOY_RACK_H

#include "tools/deploy/plan.h"

/* Starts zeroed. */
typedef struct {
    const DeployPlan *plan;
    StringList ports;
    DeployResult *results; /* one for each port */
    size_t count;
} Rack;

/* `ports` holds each with its NUL, and is borrowed. Free the rack even on failure. */
bool rack_prepare(Rack *rack, const DeployPlan *plan, const Buffer *ports, cfa_error *error);

/* A module that fails does not stop the others. Its number is its position in `ports`. */
void rack_run(Rack *rack);

void rack_free(Rack *rack);

#endif
