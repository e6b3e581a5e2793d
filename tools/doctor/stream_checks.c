/* Checks of how the module decodes pixel streams: shades, RLE and transparency. */
#include "tools/doctor/check.h"

#include <string.h>

enum { DARK = 0xF0, GREY = 0x80 };

bool check_shades(const CheckContext *context, cfa_error *error)
{
    Drawing ramp = {.bitmap = {.width = SHADE_COUNT, .height = 1}};
    uint8_t found[SHADE_COUNT];
    for (int shade = 0; shade < SHADE_COUNT; shade++)
        ramp.bitmap.pixels[shade] = (uint8_t)(shade << SHADE_SHIFT);
    if (!canvas_draw(context->module, &ramp, ATTEMPTS, error))
        return false;
    if (!canvas_read(context->module, bitmap_rect(&ramp.bitmap), found, error))
        return false;
    int count = 1;
    for (int shade = 1; shade < SHADE_COUNT; shade++)
        if (found[shade] != found[shade - 1])
            count++;
    char fix[64];
    snprintf(fix, sizeof fix, "give --shades %d to cfa image and cfa video", count);
    check_report(context, "shades", "32", fix, "%d", count);
    return true;
}

/*
 * Sends a raw pixel stream. A module that decodes it differently expects more or fewer bytes, so a
 * stream that fails is a result of the check, not an error.
 */
static bool send_test_stream(const CheckContext *context, unsigned flags, int width, int height,
                             Span pixels, cfa_error *error)
{
    Packet command = PACKET(COMMAND_GRAPHICS, GRAPHICS_STREAM, (uint8_t)flags, 0, 0, (uint8_t)width,
                            (uint8_t)height);
    bool ok = false;
    for (int attempt = 0; !ok && attempt < 3 && (attempt == 0 || was_lost(context->module, error));
         attempt++)
        ok = exchange(context->module, &command, pixels, NULL, error);
    context->module->in_sync = false;
    return ok || canvas_may_retry(context->module, error);
}

/* Sends a dark run and grey literals after it, 16 pixels in all, and counts the dark ones. */
static bool measure_run(const CheckContext *context, int width, int length, int *dark,
                        cfa_error *error)
{
    enum { PIXELS = 16 };
    uint8_t stream[3 + PIXELS] = {0x03, (uint8_t)length, DARK}, found[PIXELS];
    memset(stream + 3, GREY, PIXELS);
    if (!check_fill_area(context, width, PIXELS / width, 0, error))
        return false;
    if (!send_test_stream(context, DRAW_RLE, width, PIXELS / width,
                          (Span){stream, sizeof stream - (size_t)length}, error))
        return false;
    if (!check_read_area(context, width, PIXELS / width, found, error))
        return false;
    for (*dark = 0; *dark < PIXELS && found[*dark] == DARK;)
        ++*dark;
    return true;
}

#define NO_RLE "give --no-rle to cfa image, show, video and play"

bool check_rle_count(const CheckContext *context, cfa_error *error)
{
    int dark;
    if (!measure_run(context, 16, 5, &dark, error))
        return false;
    check_report(context, "rle_count", "a count of 5 draws 5 pixels", NO_RLE,
                 "a count of 5 draws %d pixels", dark);
    return true;
}

bool check_rle_rows(const CheckContext *context, cfa_error *error)
{
    int dark;
    if (!measure_run(context, 4, 6, &dark, error))
        return false;
    check_report(context, "rle_rows", "runs cross rows", NO_RLE, "%s",
                 dark > 4 ? "runs cross rows" : "runs stop at the end of a row");
    return true;
}

bool check_transparency(const CheckContext *context, cfa_error *error)
{
    static const uint8_t values[] = {0, 1, 7, 8};
    uint8_t found[sizeof values];
    if (!check_fill_area(context, sizeof values, 1, GREY, error))
        return false;
    if (!send_test_stream(context, DRAW_TRANSPARENT, sizeof values, 1,
                          (Span){values, sizeof values}, error))
        return false;
    if (!check_read_area(context, sizeof values, 1, found, error))
        return false;
    const char *which = "only 0 is", *fix = "none is needed: cfa never sends 1 to 7";
    if (found[0] != GREY) {
        which = "no value is";
        fix = "give --no-transparency to cfa video and play, and avoid --transparent";
    } else if (found[3] == GREY) {
        which = "0 to 8 or more are";
        fix = "give --shades 16 to cfa image and cfa video";
    } else if (found[1] == GREY || found[2] == GREY) {
        which = "0 to 7 are";
    }
    check_report(context, "transparency", "only 0 is transparent", fix, "%s transparent", which);
    return true;
}
