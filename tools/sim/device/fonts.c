#include "tools/sim/device/fonts.h"

#include "formats/support/utf8.h"

#include <string.h>

ModuleCode read_font(Device *device, const char *name, CffFont *font)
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

bool is_monospace(const CffFont *font, unsigned flags)
{
    return !(font->flags & CFF_PROPORTIONAL) || flags & FONT_FORCE_MONOSPACE;
}

static void check_glyph(Device *device, const CffFont *font, const uint8_t *glyph, int width,
                        unsigned full_ink)
{
    for (int y = 0; y < font->cell_height; y++) {
        for (int x = 0; x < font->cell_width; x++) {
            unsigned value = cff_pixel(font, glyph, x, y);
            if (value > 0 && x >= width)
                device_warn(device, "a glyph has ink beyond its advance; whether a real module "
                                    "draws that is unknown");
            if (value > full_ink)
                device_warn(device,
                            "a glyph has ink above 7; what a real module makes of that is unknown");
        }
    }
}

int draw_glyph(Device *device, unsigned slot, uint32_t code, int x, int y, Bitmap *target)
{
    const CffFont *font = &device->fonts[slot];
    const uint8_t *glyph = cff_glyph(font, code);
    if (!glyph) {
        device_warn(device,
                    "the font lacks a character; what a real module draws for it is unknown");
        return 0;
    }
    int width = is_monospace(font, device->memory.fonts[slot].state) ? font->cell_width : glyph[1];
    unsigned full_ink = has_quirk(device, QUIRK_FONT_INK_15) ? 15 : CFF_INK_FULL;
    check_glyph(device, font, glyph, width, full_ink);
    if (x + width > PANEL_WIDTH || y + font->cell_height > PANEL_HEIGHT)
        device_warn(device, "text runs off the display; whether a real module clips, wraps or "
                            "refuses it is unknown");
    Rect box = {x, y, has_quirk(device, QUIRK_FONT_OVERHANG) ? font->cell_width : width,
                font->cell_height};
    cff_draw_glyph(font, glyph, full_ink, box, target);
    if (device->memory.hardware)
        for (size_t i = 0; i < PANEL_PIXELS; i++)
            target->pixels[i] &= 0xF0;
    return width + font->spacing_x;
}

bool decode_text(Device *device, Span text, bool is_utf16, uint32_t codes[PACKET_DATA_MAX],
                 size_t *count)
{
    char bytes[PACKET_DATA_MAX + 2] = "";
    memcpy(bytes, text.data, text.size);
    size_t high = has_quirk(device, QUIRK_UTF16_BIG_ENDIAN) ? 0 : 1;
    *count = 0;
    for (const char *at = bytes; at < bytes + text.size;) {
        uint32_t code = (uint8_t)*at;
        if (is_utf16) {
            code = (uint32_t)(uint8_t)at[high] << 8 | (uint8_t)at[1 - high];
            at += 2;
        } else if (has_quirk(device, QUIRK_TEXT_IS_LATIN1)) {
            at++;
        } else {
            code = utf8_next(&at);
        }
        if (code == 0)
            break;
        if (code == UTF8_INVALID) {
            device_warn(device, "the text is not UTF-8; a real module refuses it, or garbles it");
            return false;
        }
        codes[(*count)++] = code;
    }
    return true;
}
