/* The record of a production run: a line of JSON for each module. */
#ifndef RACK_LOG_H
#define RACK_LOG_H

#include "formats/support/error.h"
#include "tools/base/json.h"

#include <stdio.h>

FILE *log_open(const char *path, cfa_error *error);
/* In one write, so that threads, other programs and a kill leave whole lines. */
bool log_append(FILE *log, const char *path, const json_t *record, cfa_error *error);

#endif
