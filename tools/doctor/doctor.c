#include "tools/doctor/doctor.h"

#include "tools/doctor/check.h"

static bool clear_screen(const CheckContext *context, cfa_error *error)
{
    return cfa_clear(context->module, error);
}

static bool flush_automatically(const CheckContext *context, cfa_error *error)
{
    return canvas_end_batch(context->module, true, error);
}

static const struct {
    const char *name;
    Check *run;
    bool is_for_any_model;
} all_checks[] = {
    {"round_trip", time_round_trip, true},
    {"latency", check_latency, true},
    {"full_replies", check_full_replies, false},
    {"clear", clear_screen, false},
    {"flush", flush_automatically, false},
    {"shades", check_shades, false},
    {"rle_count", check_rle_count, false},
    {"rle_rows", check_rle_rows, false},
    {"transparency", check_transparency, false},
    {"bmp_polarity", check_bmp, false},
    {"font_layout", check_fonts, false},
    {"text_utf8", check_utf8, false},
    {"utf16_order", check_utf16, false},
    {"text_font_utf8", check_text_font, false},
    {"long_names", check_long_names, false},
    {"write_after_seek", check_write_after_seek, false},
    {"stream_speed", time_stream, false},
    {"card_speed", time_card, false},
    {"slowest_write", time_slowest_write, false},
    {"clear_at_end", clear_screen, false},
};

json_t *doctor_incomplete_check(const char *name, const char *status, const char *reason)
{
    return json_pack("{ss ss sn so sn}", "name", name, "status", status, "expected", "found",
                     json_safe(reason), "fix");
}

/* One command can hang a module for a while, so it gets time to come back before it is given up. */
static bool is_still_there(cfa_module *module, const cfa_error *error)
{
    cfa_error ignored;
    if (error->status == CFA_ERROR_PORT || error->status == CFA_ERROR_CANCELLED)
        return false;
    return module->in_sync || request(module, &PACKET(COMMAND_PING, 0), NULL, &ignored);
}

bool doctor_run_checks(cfa_module *module, json_t *checks, cfa_error *error)
{
    CffLayout font_layout = CFF_NIBBLES;
    const CheckContext context = {module, checks, &font_layout};
    bool is_there = true;
    for (size_t i = 0; i < COUNT_OF(all_checks); i++) {
        const char *name = all_checks[i].name;
        if (!all_checks[i].is_for_any_model && !(module->model->abilities & CAN_GRAPHICS))
            continue;
        if (!is_there) {
            json_array_append_new(checks, doctor_incomplete_check(name, "skipped", error->message));
        } else if (!module_check_not_cancelled(module, error) ||
                   !all_checks[i].run(&context, error)) {
            /* A refusal, for want of a card say, is no fault. */
            bool is_fault =
                error->status != CFA_ERROR_MODULE && error->status != CFA_ERROR_CANCELLED;
            json_array_append_new(
                checks,
                doctor_incomplete_check(name, is_fault ? "failed" : "skipped", error->message));
            is_there = is_still_there(module, error);
        }
    }
    return module_result(module, is_there, error);
}
