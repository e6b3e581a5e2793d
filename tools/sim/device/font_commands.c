/* Command 38: fonts from the card. */
#include "tools/sim/device/commands.h"

#include <string.h>

static ModuleCode read_font(Device *device, const char *name, CffFont *font)
{
    Buffer file = {0};
    cfa_error ignored;
    ModuleCode code = storage_load(&device->storage, name, &file);
    if (code == CODE_OK && (!cff_read(buffer_span(&file), font, &ignored) ||
                            (font->layout == CFF_BYTES) != has_quirk(device, QUIRK_FONT_BYTES))) {
        cff_free(font);
        code = CODE_BAD_HEADER;
    }
    buffer_free(&file);
    return code;
}

const CffFont *slot_font(Device *device, unsigned slot)
{
    const char *name = device->memory.fonts[slot].name;
    CffFont *font = &device->fonts[slot];
    return *name && (font->records || read_font(device, name, font) == CODE_OK) ? font : NULL;
}

static bool is_monospace(const CffFont *font, unsigned flags)
{
    return !(font->flags & CFF_PROPORTIONAL) || flags & FONT_FORCE_MONOSPACE;
}

static ModuleCode load_font(Device *device, const Packet *command)
{
    unsigned slot = command->data[1], flags = command->data[2];
    char name[PACKET_DATA_MAX + 1];
    packet_get_name(command, 3, name);
    if (command->length < 4 || slot >= SLOT_COUNT || flags > 7 || strlen(name) > CARD_NAME_MAX)
        return CODE_BAD_ARGUMENT;
    CffFont font = {0};
    ModuleCode code = read_font(device, name, &font);
    if (code == CODE_OK && flags & FONT_FOR_TEXT && (slot != 0 || !is_monospace(&font, flags)))
        code = CODE_BAD_ARGUMENT;
    cff_free(code == CODE_OK ? &device->fonts[slot] : &font);
    if (code == CODE_OK) {
        device->fonts[slot] = font;
        device->memory.fonts[slot] = (Slot){.state = (uint8_t)flags};
        memcpy(device->memory.fonts[slot].name, name, strlen(name));
    }
    return code;
}

static void check_glyph(Device *device, const CffFont *font, const uint8_t *glyph, int width,
                        unsigned full_ink)
{
    for (int y = 0; y < font->cell_height; y++) {
        for (int x = 0; x < font->cell_width; x++) {
            unsigned value = cff_pixel(font, glyph, x, y);
            if (value > 0 && x >= width)
                device_remark(device, "a glyph has ink beyond its advance; whether a real module "
                                      "draws that is unknown");
            if (value > full_ink)
                device_remark(
                    device, "a glyph has ink above 7; what a real module makes of that is unknown");
        }
    }
}

int draw_glyph(Device *device, unsigned slot, uint32_t code, int x, int y, Bitmap *target)
{
    const CffFont *font = &device->fonts[slot];
    const uint8_t *glyph = cff_glyph(font, code);
    if (!glyph) {
        device_remark(device,
                      "the font lacks a character; what a real module draws for it is unknown");
        return 0;
    }
    int width = is_monospace(font, device->memory.fonts[slot].state) ? font->cell_width : glyph[1];
    unsigned full_ink = has_quirk(device, QUIRK_FONT_INK_15) ? 15 : CFF_INK_FULL;
    check_glyph(device, font, glyph, width, full_ink);
    if (x + width > PANEL_WIDTH || y + font->cell_height > PANEL_HEIGHT)
        device_remark(device, "text runs off the display; whether a real module clips, wraps or "
                              "refuses it is unknown");
    Rect box = {x, y, has_quirk(device, QUIRK_FONT_OVERHANG) ? font->cell_width : width,
                font->cell_height};
    cff_draw_glyph(font, glyph, full_ink, box, target);
    for (size_t i = 0; device->memory.hardware && i < PANEL_PIXELS; i++)
        target->pixels[i] &= 0xF0;
    return width + font->spacing_x;
}

static ModuleCode print(Device *device, const Packet *command, Packet *reply)
{
    unsigned slot = command->data[1], placement = command->data[2];
    const CffFont *font =
        command->length >= 5 && slot < SLOT_COUNT ? slot_font(device, slot) : NULL;
    if (!font || placement > PLACE_IN_PIXELS ||
        (placement == PLACE_IN_CELLS && !is_monospace(font, device->memory.fonts[slot].state)))
        return CODE_BAD_ARGUMENT;
    int x = command->data[3], y = command->data[4], width = 0;
    if (placement == PLACE_IN_CELLS) {
        x = font->offset_x + x * (font->cell_width + font->spacing_x);
        y = font->offset_y + y * cff_line_height(font);
    }
    if (x >= PANEL_WIDTH || y >= PANEL_HEIGHT)
        return CODE_OFF_DISPLAY;

    size_t unit = device->memory.fonts[slot].state & FONT_UTF16 ? 2 : 1;
    for (size_t at = 5; at + unit <= command->length; at += unit) {
        uint32_t code = unit == 2 ? get_u16(command->data + at) : command->data[at];
        if (code == 0)
            break;
        width += draw_glyph(device, slot, code, x + width, y, &device->buffer);
    }
    flush_if_automatic(device);
    packet_add(reply, &(uint8_t){(uint8_t)MIN_OF(width, UINT8_MAX)}, 1);
    return CODE_OK;
}

ModuleCode obey_font(Device *device, const Packet *command, Packet *reply)
{
    if (command->data[0] == FONT_LOAD)
        return load_font(device, command);
    if (command->data[0] == FONT_PRINT)
        return print(device, command, reply);
    return CODE_BAD_ARGUMENT;
}
