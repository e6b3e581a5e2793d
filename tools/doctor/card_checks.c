/* Checks of how the module handles files on its card: BMPs, fonts, long names and seeks. */
#include "formats/files/bmp.h"

#include "tools/doctor/check.h"
#include <string.h>

#define BMP_NAME "CFADOC.BMP"
#define FONT_NAME "CFADOC.CFF"
#define DATA_NAME "CFADOC.DAT"
#define LONG_NAME "cfa doctor long name.text"

enum {
    FONT_SLOT = 3,
    CELL_WIDTH = 8,
    ADVANCE = 6,
    COLUMN_INK_7 = 0,
    COLUMN_BLANK = 1,
    COLUMN_MAX_INK = 2,
    COLUMN_OVERHANG = 7
};

static bool check_screenshot(const CheckContext *context, const uint8_t pixels[2], cfa_error *error)
{
    uint8_t screen[PANEL_PIXELS];
    if (!cfa_screenshot(context->module, screen, sizeof screen, error))
        return false;
    bool agree = (screen[0] & 0xF0) == pixels[0] && (screen[1] & 0xF0) == pixels[1];
    check_report(context, "screenshot", "agrees with pixel reads",
                 "do not rely on cfa screenshot or show --verify", "%s with pixel reads",
                 agree ? "agrees" : "disagrees");
    return true;
}

bool check_bmp(const CheckContext *context, cfa_error *error)
{
    Buffer file = {0};
    uint8_t found[2];
    bmp_write(&(Bitmap){2, 1, {0xF0, 0x10}}, &file);
    Packet show = drawing_bmp_packet(BMP_NAME, 0, 0, 0);
    if (!card_discard_scratch_file(context->module, BMP_NAME,
                                   check_put_file(context, BMP_NAME, &file, error) &&
                                       request(context->module, &show, NULL, error) &&
                                       check_read_area(context, 2, 1, found, error),
                                   error))
        return false;
    check_report(context, "bmp_polarity", "bytes are ink",
                 "give --invert when making a .bmp or a flipbook", "bytes are %s",
                 found[0] > found[1] ? "ink" : "light");
    return check_screenshot(context, found, error);
}

/*
 * Prints a test glyph and reads back its top row. The row has a pixel of ink 7, a blank one, one of
 * the layout's largest value, and one beyond the advance.
 */
static bool print_test_glyph(const CheckContext *context, CffLayout layout,
                             uint8_t found[CELL_WIDTH], cfa_error *error)
{
    CffFont font = {.layout = layout,
                    .cell_width = CELL_WIDTH,
                    .cell_height = 2,
                    .first = 'A',
                    .end = 'B',
                    .flags = CFF_ANTIALIASED | CFF_PROPORTIONAL};
    if (!cff_allocate(&font, error))
        return false;
    uint8_t *glyph = cff_add_glyph(&font, 'A', ADVANCE);
    unsigned largest = layout == CFF_BYTES ? 255 : 15;
    cff_set_pixel(&font, glyph, COLUMN_INK_7, 0, CFF_INK_FULL);
    cff_set_pixel(&font, glyph, COLUMN_MAX_INK, 0, largest);
    cff_set_pixel(&font, glyph, COLUMN_OVERHANG, 0, layout == CFF_BYTES ? largest : CFF_INK_FULL);
    Buffer file = {0};
    cff_write(&font, &file);
    cff_free(&font);
    if (!check_put_file(context, FONT_NAME, &file, error))
        return false;
    if (!check_fill_area(context, CELL_WIDTH, 1, 0, error))
        return false;
    if (!cfa_load_font(context->module, FONT_SLOT, FONT_NAME, 0, error))
        return false;
    if (!cfa_print(context->module, FONT_SLOT, "A", 0, 0, 0, error))
        return false;
    return check_read_area(context, CELL_WIDTH, 1, found, error);
}

static bool examine_fonts(const CheckContext *context, cfa_error *error)
{
    uint8_t found[CELL_WIDTH] = {0};
    bool printed = print_test_glyph(context, CFF_NIBBLES, found, error);
    bool is_nibbles = printed && found[COLUMN_INK_7] && !found[COLUMN_BLANK];
    if (!printed && !was_refused(error, CODE_BAD_HEADER))
        return false;
    if (!is_nibbles && !print_test_glyph(context, CFF_BYTES, found, error))
        return false;
    *context->font_layout = is_nibbles ? CFF_NIBBLES : CFF_BYTES;
    check_report(context, "font_layout", "four bits a pixel", "give --layout datasheet to cfa font",
                 "%s", is_nibbles ? "four bits a pixel" : "a byte a pixel");

    int full = 255;
    if (found[COLUMN_INK_7] >= 0xE0)
        full = CFF_INK_FULL;
    else if (is_nibbles || found[COLUMN_INK_7] >= 0x60)
        full = 15;
    char fix[64];
    snprintf(fix, sizeof fix, "give --ink-max %d to cfa font", full);
    check_report(context, "font_ink", "full ink is 7", fix, "full ink is %d", full);
    check_report(context, "font_overhang", "ink beyond the advance is not drawn",
                 "none is needed: cfa font keeps ink inside the advance",
                 "ink beyond the advance is %s", found[COLUMN_OVERHANG] ? "drawn" : "not drawn");
    return true;
}

bool check_fonts(const CheckContext *context, cfa_error *error)
{
    return card_discard_scratch_file(context->module, FONT_NAME, examine_fonts(context, error),
                                     error);
}

bool check_long_names(const CheckContext *context, cfa_error *error)
{
    Buffer file = {0};
    buffer_printf(&file, "cfa");
    bool works = card_discard_scratch_file(context->module, LONG_NAME,
                                           check_put_file(context, LONG_NAME, &file, error), error);
    if (!works && !was_refused(error, CODE_NOT_FOUND) && !was_refused(error, CODE_BAD_ARGUMENT) &&
        !was_refused(error, CODE_FILE_FAILED))
        return false;
    check_report(context, "long_names", "accepted",
                 "keep names on the card to 8 characters and a 3-character extension", "%s",
                 works ? "accepted" : "refused");
    return true;
}

static bool overwrite_middle(const CheckContext *context, Buffer *file, cfa_error *error)
{
    cfa_module *module = context->module;
    uint32_t size;
    buffer_printf(file, "abcde");
    if (!check_put_file(context, DATA_NAME, file, error) ||
        !card_open(module, DATA_NAME, OPEN_APPEND, &size, error))
        return false;
    bool ok = request(module, &PACKET(COMMAND_FILE, FILE_SEEK, 2, 0, 0, 0), NULL, error);
    if (ok)
        ok = exchange(module, &PACKET(COMMAND_FILE, FILE_WRITE, 'X'), (Span){0}, NULL, error);
    return card_close(module, ok, error) && card_read(module, DATA_NAME, file, error);
}

bool check_write_after_seek(const CheckContext *context, cfa_error *error)
{
    Buffer file = {0};
    bool ok = card_discard_scratch_file(context->module, DATA_NAME,
                                        overwrite_middle(context, &file, error), error);
    const char *found = "goes elsewhere, or cuts the file short";
    if (strcmp(buffer_text(&file), "abXde") == 0)
        found = "goes where the seek said";
    else if (strcmp(buffer_text(&file), "abcdeX") == 0)
        found = "is appended";
    if (ok)
        check_report(context, "write_after_seek", "goes where the seek said",
                     "none is needed: deploy notices, and writes changed files whole", "%s", found);
    buffer_free(&file);
    return ok;
}
