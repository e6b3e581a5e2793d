/*
 * Checks of how the module decodes text. Only the degree sign has ink in the test font, so text
 * that is decoded any other way draws nothing.
 */
#include "tools/doctor/check.h"

#define FONT_NAME "CFADOC.CFF"
enum { DEGREE = 0xB0, CELL_SIZE = 2 };

static bool put_font(const CheckContext *context, cfa_error *error)
{
    CffFont font = {.layout = *context->font_layout,
                    .cell_width = CELL_SIZE,
                    .cell_height = CELL_SIZE,
                    .first = DEGREE,
                    .end = 0xC3};
    if (!cff_allocate(&font, error))
        return false;
    for (uint32_t code = font.first; code < font.end; code++)
        cff_add_glyph(&font, code, CELL_SIZE);
    cff_set_pixel(&font, cff_add_glyph(&font, DEGREE, CELL_SIZE), 0, 0,
                  font.layout == CFF_BYTES ? 255 : CFF_INK_FULL);
    Buffer file = {0};
    cff_write(&font, &file);
    cff_free(&font);
    return check_put_file(context, FONT_NAME, &file, error);
}

static bool load_font(const CheckContext *context, unsigned flags, cfa_error *error)
{
    Packet load = PACKET(COMMAND_FONT, FONT_LOAD, 0, (uint8_t)flags);
    packet_add_name(&load, FONT_NAME);
    return request(context->module, &load, NULL, error);
}

/* Tests whether the command draws a degree sign in the first cell. An error reply means no. */
static bool try_text(const CheckContext *context, unsigned flags, const Packet *command,
                     bool *is_drawn, cfa_error *error)
{
    uint8_t ink;
    if (!put_font(context, error) || !load_font(context, flags, error))
        return false;
    if (!check_fill_area(context, CELL_SIZE, CELL_SIZE, 0, error))
        return false;
    if (!request(context->module, command, NULL, error) && error->status != CFA_ERROR_MODULE)
        return false;
    if (!check_read_area(context, 1, 1, &ink, error))
        return false;
    *is_drawn = ink != 0;
    return true;
}

static bool try_text_and_clean_up(const CheckContext *context, unsigned flags,
                                  const Packet *command, bool *is_drawn, cfa_error *error)
{
    cfa_error ignored;
    bool ok = try_text(context, flags, command, is_drawn, error);
    if (flags & FONT_FOR_TEXT && context->module->in_sync) /* restore the built-in font */
        load_font(context, 0, &ignored);
    return card_discard_scratch_file(context->module, FONT_NAME, ok, error);
}

bool check_utf8(const CheckContext *context, cfa_error *error)
{
    bool is_drawn;
    if (!try_text_and_clean_up(
            context, 0,
            &PACKET(COMMAND_FONT, FONT_PRINT, 0, PLACE_IN_PIXELS, 0, 0, 0xC2, DEGREE, 0), &is_drawn,
            error))
        return false;
    check_report(context, "text_utf8", "command 38.1 takes UTF-8",
                 "print only ASCII, or use a screen", "command 38.1 %s UTF-8",
                 is_drawn ? "takes" : "does not take");
    return true;
}

bool check_utf16(const CheckContext *context, cfa_error *error)
{
    bool is_little = false, is_big = false;
    if (!try_text_and_clean_up(
            context, FONT_UTF16,
            &PACKET(COMMAND_FONT, FONT_PRINT, 0, PLACE_IN_PIXELS, 0, 0, DEGREE, 0, 0, 0),
            &is_little, error))
        return false;
    if (!is_little && !try_text_and_clean_up(context, FONT_UTF16,
                                             &PACKET(COMMAND_FONT, FONT_PRINT, 0, PLACE_IN_PIXELS,
                                                     0, 0, 0, DEGREE, 0, 0),
                                             &is_big, error))
        return false;
    const char *otherwise = is_big ? "big-endian" : "not drawn";
    check_report(context, "utf16_order", "little-endian", "none is needed: cfa sends UTF-8", "%s",
                 is_little ? "little-endian" : otherwise);
    return true;
}

bool check_text_font(const CheckContext *context, cfa_error *error)
{
    bool is_drawn;
    if (!try_text_and_clean_up(context, FONT_FOR_TEXT, &PACKET(COMMAND_TEXT, 0, 0, 0xC2, DEGREE),
                               &is_drawn, error))
        return false;
    check_report(context, "text_font_utf8", "command 31 takes UTF-8 in a loaded font",
                 "print with --font, not --text-font", "command 31 %s UTF-8 in a loaded font",
                 is_drawn ? "takes" : "does not take");
    return true;
}
