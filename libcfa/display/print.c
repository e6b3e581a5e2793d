/* Text in a font from the card, placed by the pixel. */
#include "formats/files/cff_text.h"
#include "libcfa/display/canvas.h"
#include "libcfa/display/fonts.h"
#include "libcfa/display/text_screen.h"

enum { TEXT_BYTES_MAX = 118 }; /* without its closing NUL */

static int advance_of(const void *context, uint32_t code)
{
    const LoadedFont *font = context;
    int advance = font_advance(font, code);
    return advance >= 0 ? advance : cff_stand_in_advance(&font->header, code);
}

/* This and print_piece() advance line->start and line->x past what they print. */
static bool print_stand_in(cfa_module *module, const LoadedFont *font, TextLine *line, int y,
                           cfa_error *error)
{
    uint32_t code = utf8_next(&line->start);
    Rect box = cff_box_at(&font->header, line->x, y);
    line->x += MAX_OF(advance_of(font, code), 0);
    if (code != CFF_CODE_BOX)
        return true;
    return request(module,
                   &PACKET(COMMAND_GRAPHICS, GRAPHICS_RECTANGLE, (uint8_t)box.x, (uint8_t)box.y,
                           (uint8_t)box.width, (uint8_t)box.height, INK_FULL, 0),
                   NULL, error);
}

static bool print_piece(cfa_module *module, int slot, TextLine *line, int y, cfa_error *error)
{
    const LoadedFont *font = &module->fonts[slot];
    Packet print = PACKET(COMMAND_FONT, FONT_PRINT, (uint8_t)slot, PLACE_IN_PIXELS,
                          (uint8_t)line->x, (uint8_t)y);
    const char *start = line->start;
    while (line->start < line->end) {
        const char *next = line->start;
        int advance = font_advance(font, utf8_next(&next));
        if (advance < 0 || next - start > TEXT_BYTES_MAX)
            break;
        line->x += advance;
        line->start = next;
    }
    if (line->start == start)
        return print_stand_in(module, font, line, y, error);
    packet_add(&print, start, (size_t)(line->start - start));
    packet_add(&print, "", 1);
    return request(module, &print, NULL, error);
}

static bool print_lines(cfa_module *module, int slot, TextLayout layout, int y, cfa_error *error)
{
    for (TextLine line; text_next_line(&layout, &line);
         y += cff_line_height(&module->fonts[slot].header))
        while (line.start < line.end)
            if (!print_piece(module, slot, &line, y, error))
                return false;
    return true;
}

static bool print_codes(cfa_module *module, int slot, TextLayout layout, int y, cfa_error *error)
{
    int lines = text_line_count(layout),
        height = cff_text_height(&module->fonts[slot].header, lines);
    if (y + height > PANEL_HEIGHT)
        return fail_argument(error,
                             "the text needs %d line%s, %d pixels tall, and only %d are left below "
                             "y = %d; move it up, shorten it or use a smaller font",
                             lines, lines == 1 ? "" : "s", height, PANEL_HEIGHT - y, y);
    if (!canvas_begin_batch(module, error))
        return false;
    return canvas_end_batch(module, print_lines(module, slot, layout, y, error), error);
}

static bool print_in_font(cfa_module *module, int slot, const char *text, int x, int y,
                          TextAlign align, cfa_error *error)
{
    if (slot < 0 || slot >= SLOT_COUNT || !module->fonts[slot].name[0])
        return fail_argument(error, "slot %d has no font; load one with cfa_load_font()", slot);
    if (!rect_check_on_panel((Rect){x, y, 1, 1}, error))
        return false;
    Buffer codes = {0};
    bool ok = font_encode_text(module, slot, text, &codes, error);
    if (ok)
        ok = print_codes(module, slot,
                         (TextLayout){advance_of, &module->fonts[slot], x, PANEL_WIDTH, align,
                                      buffer_text(&codes)},
                         y, error);
    buffer_free(&codes);
    return ok;
}

bool cfa_print(cfa_module *module, int slot, const char *text, int x, int y, unsigned flags,
               cfa_error *error)
{
    TextAlign align = ALIGN_LEFT;
    if (flags & CFA_PRINT_CENTRE)
        align = ALIGN_CENTRE;
    else if (flags & CFA_PRINT_RIGHT)
        align = ALIGN_RIGHT;
    if (!utf8_is_valid(text))
        return fail_argument(error, "the text is not UTF-8; convert it first");
    if (slot == CFA_ROM_FONT)
        return module_result(module, text_screen_print(module, text, x, y, align, error), error);
    return module_result(module, print_in_font(module, slot, text, x, y, align, error), error);
}
