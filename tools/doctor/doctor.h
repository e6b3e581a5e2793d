/* cfa doctor: our assumptions about the CFA835, turned into measurements of one module. */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include "libcfa/module/module.h"
#include "tools/base/json.h"

/*
 * Appends objects with "name", "status", "expected", "found" and "fix" to `checks`, at least one
 * for each check whatever happens. False if the module was lost on the way.
 */
bool doctor_run_checks(cfa_module *module, json_t *checks, cfa_error *error);

/* Such an object for a check that found nothing out. */
json_t *doctor_incomplete_check(const char *name, const char *status, const char *reason);

#endif
