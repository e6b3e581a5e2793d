/* cfa doctor: measuring one module against our assumptions about the CFA835. */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

#include "tools/doctor/report.h"

#include <cfa/cfa.h>

/* Adds at least one result for each check, whatever happens. False if the module was lost. */
bool doctor_run_checks(cfa_module *module, DoctorReport *report, cfa_error *error);

/* Appends the report for people, with a heading. `module` is NULL if none answered. */
void doctor_format(const cfa_module *module, const DoctorReport *report, Buffer *text);

#endif
