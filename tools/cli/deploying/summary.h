/* Printing the modules' results at the end of a deploy, as a table or as JSON. */
#ifndef DEPLOYING_SUMMARY_H
#define DEPLOYING_SUMMARY_H

#include "tools/cli/console.h"
#include "tools/deploy/rack.h"

void summary_print_table(const Rack *rack, ConsolePrinter *print);

/* Counts modules. With --json their results wait in a file, so that memory does not grow. */
typedef struct {
    bool is_dry_run;
    size_t count, failed;
    FILE *json_records; /* NULL without --json */
} Summary;

bool summary_start(Summary *summary, const DeployPlan *plan, bool as_json, cfa_error *error);
void summary_add(Summary *summary, const DeployResult *result);
/* Prints the JSON, if that was asked for. Fails if any module did. */
bool summary_finish(Summary *summary, cfa_error *error);

#endif
