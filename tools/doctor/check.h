/* What the doctor's checks share. */
#ifndef DOCTOR_CHECK_H
#define DOCTOR_CHECK_H

#include "libcfa/card/card.h"
#include "libcfa/display/canvas.h"
#include "tools/doctor/report.h"

typedef struct {
    cfa_module *module;
    DoctorReport *report;
    CffLayout *font_layout; /* set by check_fonts(), for the later checks */
} CheckContext;

typedef bool Check(const CheckContext *context, cfa_error *error);

Check check_shades, check_rle_count, check_rle_rows, check_transparency;
Check check_bmp, check_fonts, check_long_names, check_write_after_seek;
Check check_utf8, check_utf16, check_text_font;
Check time_round_trip, time_stream, time_card, time_slowest_write, check_full_replies,
    check_latency;

/* Puts a file on the card, and frees its contents. */
bool check_put_file(const CheckContext *context, const char *name, Buffer *contents,
                    cfa_error *error);

/*
 * Adds a result to the report, as CHECK_DIFFERS unless the formatted `found` equals `expected`.
 * Pass NULL as `expected` for a measurement.
 */
void check_report(const CheckContext *context, const char *name, const char *expected,
                  const char *fix, const char *found, ...) PRINTF_LIKE(5);

/* Paints an area in the top left corner, with no RLE and no transparency. */
bool check_fill_area(const CheckContext *context, int width, int height, uint8_t ink,
                     cfa_error *error);

/* Reads an area in the top left corner. Keeps the top four bits, which all hardware stores. */
bool check_read_area(const CheckContext *context, int width, int height, uint8_t *ink,
                     cfa_error *error);

#endif
