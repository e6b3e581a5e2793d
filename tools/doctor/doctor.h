/* cfa doctor: our assumptions about the CFA835, turned into measurements of one module. */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include "libcfa/module/module.h"
#include "tools/base/json.h"

/* Appends objects with "name", "status", "expected", "found" and "fix" to `checks`. */
bool doctor_examine(cfa_module *module, json_t *checks, cfa_error *error);

#endif
