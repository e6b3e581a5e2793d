#include "tools/doctor/exam.h"

#include <stdarg.h>
#include <string.h>

void exam_note(const Exam *exam, const char *name, const char *expected, const char *fix,
               const char *found, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, found);
    vsnprintf(text, sizeof text, found, arguments);
    va_end(arguments);
    bool differs = expected && strcmp(expected, text) != 0;
    json_array_append_new(exam->checks, json_pack("{ss ss ss? ss ss?}", "name", name, "status",
                                                  !expected ? "measured"
                                                  : differs ? "differs"
                                                            : "ok",
                                                  "expected", expected, "found", text, "fix",
                                                  differs ? fix : NULL));
}

bool exam_fill(const Exam *exam, int width, int height, uint8_t ink, cfa_error *error)
{
    Drawing drawing = {.bitmap = {.width = width, .height = height}};
    memset(drawing.bitmap.pixels, ink, bitmap_size(&drawing.bitmap));
    return canvas_draw(exam->module, &drawing, ATTEMPTS, error);
}

bool exam_read(const Exam *exam, int width, int height, uint8_t *ink, cfa_error *error)
{
    if (!canvas_read(exam->module, (Rect){0, 0, width, height}, ink, error))
        return false;
    for (int i = 0; i < width * height; i++)
        ink[i] &= 0xF0;
    return true;
}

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
