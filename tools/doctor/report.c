#include "tools/doctor/report.h"

static const char *const status_names[] = {"ok", "differs", "measured", "skipped", "failed"};

void doctor_report_add(DoctorReport *report, const char *name, CheckStatus status,
                       const char *expected, const char *found, const char *fix)
{
    CheckResult result = {.name = name, .status = status};
    snprintf(result.expected, sizeof result.expected, "%s", expected ? expected : "");
    snprintf(result.found, sizeof result.found, "%s", found);
    snprintf(result.fix, sizeof result.fix, "%s", fix ? fix : "");
    array_add(&report->results, result);
}

static const CheckResult *doctor_report_at(const DoctorReport *report, size_t position)
{
    if (position >= report->results.count)
        return NULL;
    return &report->results.items[position];
}

size_t doctor_report_count(const DoctorReport *report, CheckStatus status)
{
    size_t count = 0;
    for (size_t i = 0; doctor_report_at(report, i); i++)
        if (doctor_report_at(report, i)->status == status)
            count++;
    return count;
}

void doctor_report_format(const DoctorReport *report, Buffer *text)
{
    const CheckResult *check;
    for (size_t i = 0; (check = doctor_report_at(report, i)) != NULL; i++) {
        buffer_printf(text, "  %-9s %-17s %s\n", status_names[check->status], check->name,
                      check->found);
        if (*check->fix)
            buffer_printf(text, "%30sexpected: %s; fix: %s\n", "", check->expected, check->fix);
    }
    buffer_printf(text, "%zu as assumed, %zu different, %zu failed, %zu skipped\n",
                  doctor_report_count(report, CHECK_OK), doctor_report_count(report, CHECK_DIFFERS),
                  doctor_report_count(report, CHECK_FAILED),
                  doctor_report_count(report, CHECK_SKIPPED));
}

json_t *doctor_report_to_json(const DoctorReport *report)
{
    json_t *checks = json_array();
    const CheckResult *check;
    for (size_t i = 0; (check = doctor_report_at(report, i)) != NULL; i++)
        json_array_append_new(checks, json_pack("{ss ss ss? so ss?}", "name", check->name, "status",
                                                status_names[check->status], "expected",
                                                *check->expected ? check->expected : NULL, "found",
                                                json_safe(check->found), "fix",
                                                *check->fix ? check->fix : NULL));
    return checks;
}
