#include "tools/doctor/doctor.h"

#include "tools/doctor/exam.h"

static const struct {
    const char *name;
    Check *run;
} graphic_checks[] = {
    {"shades", check_shades},         {"rle_count", check_rle_count},
    {"rle_rows", check_rle_rows},     {"transparency", check_transparency},
    {"bmp_polarity", check_bmp},      {"font_layout", check_fonts},
    {"long_names", check_long_names}, {"stream_speed", time_stream},
    {"card_speed", time_card},
};

bool doctor_examine(cfa_module *module, json_t *checks, cfa_error *error)
{
    const Exam exam = {module, checks};
    if (!time_round_trip(&exam, error))
        return module_result(module, false, error);
    if (!(module->model->abilities & CAN_GRAPHICS))
        return true;
    bool ok = cfa_clear(module, error) && canvas_release(module, true, error);
    for (size_t i = 0; ok && i < COUNT_OF(graphic_checks); i++) {
        if (graphic_checks[i].run(&exam, error))
            continue;
        /* One refusal, for want of a card say, is a finding; the other checks still count. */
        ok = module_survived(error) && error->status != CFA_ERROR_CANCELLED;
        if (ok)
            json_array_append_new(checks,
                                  json_pack("{ss ss sn so sn}", "name", graphic_checks[i].name,
                                            "status", "skipped", "expected", "found",
                                            json_safe(error->message), "fix"));
    }
    return module_result(module, ok && cfa_clear(module, error), error);
}
