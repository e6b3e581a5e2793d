/* The record of a production run: a line of JSON for each module. */
#ifndef DEPLOY_LOG_H
#define DEPLOY_LOG_H

#include "formats/support/error.h"
#include "tools/base/json.h"

typedef struct Log Log;

/* Makes the file if it is missing. "-" is standard output. `path` is borrowed. */
Log *log_open(const char *path, cfa_error *error);
void log_close(Log *log);

/* Any thread may call it. A line is one write, so other programs and a kill leave it whole. */
bool log_append(Log *log, const json_t *record, cfa_error *error);

#endif
