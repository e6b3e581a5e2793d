/*
 * Text in a font from the card. The module neither wraps nor aligns, so we read the advances of
 * the characters that we need from the font's file, and lay the text out here.
 */
#include "formats/support/utf8.h"
#include "libcfa/card/card.h"
#include "libcfa/display/canvas.h"
#include "libcfa/display/text_screen.h"

enum { TEXT_BYTES_MAX = 119 }; /* with its closing NUL */

/* LoadedFont.advances has one of these for each code in the font's range. */
typedef int16_t Advance;
enum { ADVANCE_UNKNOWN = 0, ADVANCE_ABSENT = -1 }; /* any other is one more than the advance */

static bool is_utf16(const LoadedFont *font)
{
    return font->header.end > 0x100;
}

static Advance *advance_entry(const LoadedFont *font, uint32_t code)
{
    bool in_range = code > 0 && code >= font->header.first && code < font->header.end;
    return in_range ? (Advance *)font->advances.data + (code - font->header.first) : NULL;
}

static int advance_of(const void *font, uint32_t code)
{
    const Advance *entry = advance_entry(font, code);
    return entry ? *entry - 1 : -1;
}

static bool read_header(cfa_module *module, const char *name, CffFont *header, cfa_error *error)
{
    uint8_t bytes[CFF_HEADER_BYTES];
    uint32_t size;
    if (!card_open(module, name, OPEN_READ, &size, error))
        return false;
    Span start = {bytes, MIN_OF(size, sizeof bytes)};
    if (!card_close(module, card_read_at(module, 0, bytes, start.size, error), error))
        return false;
    return cff_read_header(start, size, header, error);
}

static bool load_font(cfa_module *module, int slot, const char *name, unsigned flags,
                      cfa_error *error)
{
    if (slot < 0 || slot >= SLOT_COUNT)
        return fail_argument(error, "a font slot is 0 to %d, not %d", SLOT_COUNT - 1, slot);
    LoadedFont *font = &module->fonts[slot];
    font->name[0] = '\0';
    if (!read_header(module, name, &font->header, error))
        return false;
    bool for_text = flags & CFA_FONT_FOR_TEXT;
    if (for_text && (slot != 0 || font->header.flags & CFF_PROPORTIONAL))
        return fail_argument(error, "only a monospace font, in slot 0, can replace the built-in "
                                    "one; make it with --preset text");

    uint8_t how = is_utf16(font) ? FONT_UTF16 : 0;
    Packet load = PACKET(COMMAND_FONT, FONT_LOAD, (uint8_t)slot, for_text ? FONT_FOR_TEXT : how);
    packet_add_name(&load, name);
    buffer_truncate(&font->advances, 0);
    buffer_extend(&font->advances, (font->header.end - font->header.first) * sizeof(Advance));
    if (!buffer_check(&font->advances, error) || !request(module, &load, NULL, error))
        return false;
    if (for_text)
        font->header.end = MIN_OF(font->header.end, 0x100U);
    snprintf(font->name, sizeof font->name, "%s", name);
    return true;
}

bool cfa_load_font(cfa_module *module, int slot, const char *name, unsigned flags, cfa_error *error)
{
    return module_result(module,
                         load_font(module, slot, name, flags, error) ||
                             fail_in(error, "cannot load the font %s", name),
                         error);
}

static bool read_advance(cfa_module *module, LoadedFont *font, uint32_t code, cfa_error *error)
{
    uint8_t record[2];
    size_t offset = CFF_HEADER_BYTES + cff_record_size(&font->header) * (code - font->header.first);
    if (!card_read_at(module, (uint32_t)offset, record, sizeof record, error))
        return false;
    *advance_entry(font, code) =
        (Advance)(record[0] & GLYPH_PRESENT ? cff_advance(&font->header, record) + 1
                                            : ADVANCE_ABSENT);
    return true;
}

static bool learn_advances(cfa_module *module, LoadedFont *font, const char *text, cfa_error *error)
{
    bool opened = false, ok = true;
    while (ok && *text) {
        uint32_t code = utf8_next(&text), size;
        const Advance *entry = advance_entry(font, code);
        if (entry && *entry == ADVANCE_UNKNOWN) {
            opened = opened || card_open(module, font->name, OPEN_READ, &size, error);
            ok = opened && read_advance(module, font, code, error);
        }
        if (ok && advance_of(font, code) < 0 && !unicode_is_control(code))
            module_notice(module,
                          "%s lacks U+%04X, which is left out; add it, or if the font is "
                          "--compact, use its map",
                          font->name, (unsigned)code);
    }
    return opened ? card_close(module, ok, error) : ok;
}

/* Prints as much of the line as a packet holds, and takes that off its front. */
static bool print_piece(cfa_module *module, int slot, TextLine *line, int y, cfa_error *error)
{
    const LoadedFont *font = &module->fonts[slot];
    Packet print = PACKET(COMMAND_FONT, FONT_PRINT, (uint8_t)slot, PLACE_IN_PIXELS,
                          (uint8_t)line->x, (uint8_t)y);
    size_t unit = is_utf16(font) ? 2 : 1, bytes = 0;
    while (line->start < line->end && bytes + 2 * unit <= TEXT_BYTES_MAX) {
        uint32_t code = utf8_next(&line->start);
        if (advance_of(font, code) < 0)
            continue;
        packet_add(&print, (uint8_t[]){(uint8_t)code, (uint8_t)(code >> 8)}, unit);
        line->x += advance_of(font, code);
        bytes += unit;
    }
    packet_add(&print, "\0", unit);
    return bytes == 0 || request(module, &print, NULL, error);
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

static bool print_in_font(cfa_module *module, int slot, const char *text, int x, int y,
                          TextAlign align, cfa_error *error)
{
    if (slot < 0 || slot >= SLOT_COUNT || !module->fonts[slot].name[0])
        return fail_argument(error, "slot %d has no font; load one with cfa_load_font()", slot);
    LoadedFont *font = &module->fonts[slot];
    if (!rect_check_on_panel((Rect){x, y, 1, 1}, error))
        return false;
    if (!learn_advances(module, font, text, error))
        return false;
    TextLayout layout = {advance_of, font, x, PANEL_WIDTH, align, text};
    int lines = text_line_count(layout), height = cff_text_height(&font->header, lines);
    if (y + height > PANEL_HEIGHT)
        return fail_argument(error,
                             "the text needs %d line%s, %d pixels tall, and only %d are left below "
                             "y = %d; move it up, shorten it or use a smaller font",
                             lines, lines == 1 ? "" : "s", height, PANEL_HEIGHT - y, y);
    if (!canvas_hold(module, error))
        return false;
    return canvas_release(module, print_lines(module, slot, layout, y, error), error);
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
    return module_result(module,
                         slot == CFA_ROM_FONT
                             ? text_screen_print(module, text, x, y, align, error)
                             : print_in_font(module, slot, text, x, y, align, error),
                         error);
}
