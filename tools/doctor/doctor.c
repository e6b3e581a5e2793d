#include "tools/doctor/doctor.h"

#include "tools/base/units.h"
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

/* A command can hang a module for a while, so ping it before treating it as lost. */
static bool is_still_connected(cfa_module *module, const cfa_error *error)
{
    cfa_error ignored;
    if (error->status == CFA_ERROR_PORT || error->status == CFA_ERROR_CANCELLED)
        return false;
    return module->in_sync || request(module, &PACKET(COMMAND_PING, 0), NULL, &ignored);
}

bool doctor_run_checks(cfa_module *module, DoctorReport *report, cfa_error *error)
{
    CffLayout font_layout = CFF_NIBBLES;
    const CheckContext context = {module, report, &font_layout};
    bool is_connected = true;
    for (size_t i = 0; i < COUNT_OF(all_checks); i++) {
        const char *name = all_checks[i].name;
        if (!all_checks[i].is_for_any_model && !(module->model->abilities & CAN_GRAPHICS))
            continue;
        if (!is_connected) {
            doctor_report_add(report, name, CHECK_SKIPPED, NULL, error->message, NULL);
        } else if (!module_check_not_cancelled(module, error) ||
                   !all_checks[i].run(&context, error)) {
            /* An error reply, such as "no card", skips the check instead of failing it. */
            bool is_fault =
                error->status != CFA_ERROR_MODULE && error->status != CFA_ERROR_CANCELLED;
            doctor_report_add(report, name, is_fault ? CHECK_FAILED : CHECK_SKIPPED, NULL,
                              error->message, NULL);
            is_connected = is_still_connected(module, error);
        }
    }
    return module_result(module, is_connected, error);
}

void doctor_format(const cfa_module *module, const DoctorReport *report, Buffer *text)
{
    const cfa_info *info = module ? cfa_get_info(module) : NULL;
    if (info)
        buffer_printf(text, "cfa %s doctor: %s, serial %s, on %s (%s)\n", cfa_version(),
                      info->version, *info->serial ? info->serial : "unknown", info->port,
                      format_link(info->baud).text);
    else
        buffer_printf(text, "cfa %s doctor: no module\n", cfa_version());
    doctor_report_format(report, text);
}
