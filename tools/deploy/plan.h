/* What is to be on each module. */
#ifndef DEPLOY_PLAN_H
#define DEPLOY_PLAN_H

#include "tools/companion/ports.h"
#include "tools/deploy/card_files.h"
#include "tools/deploy/log.h"

typedef struct {
    const char *overlay, *log;
    bool all, json;
} RackSettings;

extern const OptionTable rack_option_table;

typedef struct {
    const PortSettings *port;
    const RackSettings *rack;
    CardFiles common;        /* its bundle is NULL if no folder was named */
    const StringList *keep;  /* or NULL */
    const char *splash_path; /* or NULL */
    Span splash;             /* or empty */
    unsigned flags;
    bool only_verifies;
    Log *log; /* or NULL */
} DeployPlan;

/* Whether standard output carries JSON, so that lines for people go to standard error. */
bool rack_prints_json(const RackSettings *settings);

/* Reads the folder, which may be NULL, and opens the log. Close it even on failure. */
bool deploy_plan_open(DeployPlan *plan, const char *folder, cfa_error *error);
void deploy_plan_close(DeployPlan *plan);

/* Reads the module's overlay, over the common files. Free the files even on failure. */
bool deploy_plan_read_unit(const DeployPlan *plan, const char *serial, CardFiles *files,
                           cfa_error *error);

/* Call it once it is known that there is more than one module. */
void deploy_plan_warn_of_shared_overlay(const DeployPlan *plan);

#endif
