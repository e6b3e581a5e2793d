/* What is said of the modules' records at the end. */
#ifndef CLI_DEPLOY_OUTPUT_H
#define CLI_DEPLOY_OUTPUT_H

#include "tools/cli/console.h"
#include "tools/deploy/plan.h"

/* For lines that people read: standard output, unless JSON goes there. */
ConsolePrinter *summary_printer(const DeployPlan *plan);

void summary_say_table(const DeployPlan *plan, const json_t *records);

/* Counts modules. With --json their records wait in a file, so that memory does not grow. */
typedef struct {
    const DeployPlan *plan;
    size_t count, failed;
    FILE *json_records; /* NULL without --json */
} Summary;

bool summary_start(Summary *summary, const DeployPlan *plan, cfa_error *error);
void summary_add(Summary *summary, const json_t *record);
/* Prints the JSON, if that was asked for. Fails if any module did. */
bool summary_finish(Summary *summary, cfa_error *error);

#endif
