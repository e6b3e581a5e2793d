/* How fast the link and the card are. */
#include "formats/files/bmp.h"
#include "tools/doctor/exam.h"

#define FRAME_NAME "CFADOC.BMP"

enum { PINGS = 20, SHOWINGS = 5 };

static double seconds_since(const Exam *exam, int64_t start_us)
{
    return (double)MAX_OF(module_now_us(exam->module) - start_us, 1) / 1e6;
}

bool time_round_trip(const Exam *exam, cfa_error *error)
{
    int64_t start_us = module_now_us(exam->module);
    for (int i = 0; i < PINGS; i++)
        if (!request(exam->module, &PACKET(COMMAND_PING, (uint8_t)i), NULL, error))
            return false;
    exam_note(exam, "round_trip", NULL, NULL, "%.2f ms",
              seconds_since(exam, start_us) * 1000 / PINGS);
    return true;
}

bool time_stream(const Exam *exam, cfa_error *error)
{
    int rows = (int)CLAMP(exam->module->tile_bytes / PANEL_WIDTH, 1, PANEL_HEIGHT);
    int64_t start_us = module_now_us(exam->module);
    if (!exam_fill(exam, PANEL_WIDTH, rows, 0x40, error))
        return false;
    exam_note(exam, "stream_speed", NULL, NULL, "%.0f bytes a second",
              PANEL_WIDTH * rows / seconds_since(exam, start_us));
    return true;
}

static bool time_frame(const Exam *exam, Span file, cfa_error *error)
{
    int64_t start_us = module_now_us(exam->module);
    if (!card_write(exam->module, FRAME_NAME, file, 0, NULL, error))
        return false;
    exam_note(exam, "card_speed", NULL, NULL, "%.0f bytes a second, written and read back",
              (double)file.size / seconds_since(exam, start_us));

    Packet show = drawing_bmp_packet(FRAME_NAME, 0, 0, 0);
    start_us = module_now_us(exam->module);
    for (int i = 0; i < SHOWINGS; i++)
        if (!request(exam->module, &show, NULL, error))
            return false;
    exam_note(exam, "flipbook_speed", NULL, NULL, "%.1f full frames a second",
              SHOWINGS / seconds_since(exam, start_us));
    return true;
}

bool time_card(const Exam *exam, cfa_error *error)
{
    Buffer file = {0};
    bmp_write(&(Bitmap){PANEL_WIDTH, PANEL_HEIGHT, {0}}, &file);
    bool ok = buffer_check(&file, error) && time_frame(exam, buffer_span(&file), error);
    buffer_free(&file);
    return card_tidy(exam->module, FRAME_NAME, ok, error);
}
