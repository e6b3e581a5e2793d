/* What is to be on each module, and who hears how it goes. */
#ifndef DEPLOY_PLAN_H
#define DEPLOY_PLAN_H

#include "tools/deploy/card_files.h"
#include "tools/deploy/log.h"
#include "tools/deploy/result.h"
#include "tools/ports/ports.h"

#define SERIAL_MARK "{serial}"

/* Any of the functions may be NULL. Each module's thread calls them, with that module's number. */
typedef struct {
    void *context;
    void (*progress)(void *context, size_t number, const char *file, uint64_t done, uint64_t total);
    void (*file_done)(void *context, const char *port, const cfa_file_result *file);
    void (*module_done)(void *context, size_t number, const DeployResult *result);
} DeployListener;

/* The caller fills in all but the last two members. Any pointer but `port` may be NULL. */
typedef struct {
    const PortSettings *port;
    const char *folder;
    const char *overlay;    /* each module's own folder, with SERIAL_MARK for its number */
    const StringList *keep; /* patterns of names that are never pruned */
    const char *splash_path;
    Span splash; /* it takes the place of the project's boot splash */
    const char *log_path;
    unsigned flags; /* CFA_DEPLOY_... */
    bool only_verifies;
    Observer observer;
    DeployListener listener;

    CardFiles common; /* its bundle is NULL without a folder */
    Log *log;
} DeployPlan;

/* Reads the folder and opens the log. Close the plan even on failure. */
bool deploy_plan_open(DeployPlan *plan, cfa_error *error);
void deploy_plan_close(DeployPlan *plan);

/* Reads the module's overlay, over the common files. Free the files even on failure. */
bool deploy_plan_read_unit(const DeployPlan *plan, const char *serial, CardFiles *files,
                           cfa_error *error);

/* Call it once it is known that there is more than one module. */
void deploy_plan_warn_of_shared_overlay(const DeployPlan *plan);
/* Warns if two loaded modules got the same {serial} folder, because their numbers are equal. */
void deploy_plan_warn_of_shared_serial(const DeployPlan *plan, const ModuleFacts *one,
                                       const ModuleFacts *other);

#endif
