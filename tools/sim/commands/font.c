/* Command 38: fonts from the card. */
#include "tools/sim/commands/handlers.h"
#include "tools/sim/device/fonts.h"
#include "tools/sim/device/pixels.h"

#include <string.h>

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
        device->memory.fonts[slot] = (LoadedFile){.state = (uint8_t)flags};
        memcpy(device->memory.fonts[slot].name, name, strlen(name));
    }
    return code;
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

    uint32_t codes[PACKET_DATA_MAX];
    size_t count;
    if (!decode_text(device, (Span){command->data + 5, command->length - 5U},
                     device->memory.fonts[slot].state & FONT_UTF16, codes, &count))
        return CODE_BAD_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        width += draw_glyph(device, slot, codes[i], x + width, y, &device->buffer);
    device->has_printed = true;
    flush_if_automatic(device);
    packet_add(reply, &(uint8_t){(uint8_t)MIN_OF(width, UINT8_MAX)}, 1);
    return CODE_OK;
}

ModuleCode execute_font(Device *device, const Packet *command, Packet *reply)
{
    if (command->data[0] == FONT_LOAD)
        return load_font(device, command);
    if (command->data[0] == FONT_PRINT)
        return print(device, command, reply);
    return CODE_BAD_ARGUMENT;
}
