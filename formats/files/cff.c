#include "formats/files/cff.h"

#include <stdlib.h>
#include <string.h>

enum { VERSION = 105, AT_NAME = 17, AT_TRIM = AT_NAME + CFF_NAME_BYTES };

size_t cff_record_size(const CffFont *font)
{
    size_t pixels = (size_t)font->cell_width * (size_t)font->cell_height;
    return CFF_RECORD_HEAD + (font->layout == CFF_BYTES ? pixels : (pixels + 1) / 2);
}

static size_t records_size(const CffFont *font)
{
    return cff_record_size(font) * (font->end - font->first);
}

size_t cff_file_size(const CffFont *font)
{
    return CFF_HEADER_BYTES + records_size(font);
}

static bool choose_layout(CffFont *font, size_t file_size, cfa_error *error)
{
    size_t expected = cff_file_size(font);
    if (file_size == expected)
        return true;
    font->layout = CFF_BYTES;
    if (file_size != cff_file_size(font))
        return fail_data(error, "the font is %s: it has %zu bytes where its header calls for %zu",
                         file_size < expected ? "cut off" : "damaged", file_size, expected);
    return true;
}

bool cff_parse_header(Span header, CffFont *font, cfa_error *error)
{
    *font = (CffFont){0};
    if (!span_starts_with(header, CFF_MAGIC))
        return fail_data(error, "not a .cff font; make one with cfa font");
    if (header.size < CFF_HEADER_BYTES)
        return fail_data(error, "the font is cut off within its header");
    const uint8_t *at = header.data;
    if (get_u16(at + 4) != VERSION)
        return fail_data(error, "the font has version %u; only %d is known", get_u16(at + 4),
                         VERSION);

    font->cell_width = at[6];
    font->cell_height = at[7];
    font->first = get_u16(at + 8);
    font->end = get_u16(at + 10);
    font->spacing_x = at[12];
    font->spacing_y = at[13];
    font->offset_x = at[14];
    font->offset_y = at[15];
    font->flags = at[16];
    memcpy(font->name, at + AT_NAME, CFF_NAME_BYTES);
    memcpy(font->trim, at + AT_TRIM, sizeof font->trim);
    if (font->cell_width == 0 || font->cell_height == 0 || font->end <= font->first)
        return fail_data(error, "the font is damaged: its header has an empty cell or range");
    return true;
}

bool cff_read_header(Span header, size_t file_size, CffFont *font, cfa_error *error)
{
    return cff_parse_header(header, font, error) && choose_layout(font, file_size, error);
}

bool cff_allocate(CffFont *font, cfa_error *error)
{
    font->records = calloc(font->end - font->first, cff_record_size(font));
    return font->records || fail_memory(error);
}

bool cff_read(Span file, CffFont *font, cfa_error *error)
{
    if (!cff_read_header(file, file.size, font, error) || !cff_allocate(font, error))
        return false;
    memcpy(font->records, file.data + CFF_HEADER_BYTES, records_size(font));
    return true;
}

void cff_write_header(const CffFont *font, Buffer *file)
{
    buffer_add(file, CFF_MAGIC, 4);
    buffer_add_u16(file, VERSION);
    buffer_add_u8(file, (unsigned)font->cell_width);
    buffer_add_u8(file, (unsigned)font->cell_height);
    buffer_add_u16(file, font->first);
    buffer_add_u16(file, font->end);
    buffer_add_u8(file, (unsigned)font->spacing_x);
    buffer_add_u8(file, (unsigned)font->spacing_y);
    buffer_add_u8(file, (unsigned)font->offset_x);
    buffer_add_u8(file, (unsigned)font->offset_y);
    buffer_add_u8(file, font->flags);
    buffer_add(file, font->name, CFF_NAME_BYTES);
    buffer_add(file, font->trim, sizeof font->trim);
}

void cff_write(const CffFont *font, Buffer *file)
{
    cff_write_header(font, file);
    buffer_add(file, font->records, records_size(font));
}

void cff_free(CffFont *font)
{
    free(font->records);
    font->records = NULL;
    buffer_free(&font->map);
}

static uint8_t *record_of(const CffFont *font, uint32_t code)
{
    return font->records + cff_record_size(font) * (code - font->first);
}

const uint8_t *cff_glyph(const CffFont *font, uint32_t code)
{
    if (code < font->first || code >= font->end)
        return NULL;
    const uint8_t *glyph = record_of(font, code);
    return glyph[0] & GLYPH_PRESENT ? glyph : NULL;
}

uint8_t *cff_add_glyph(CffFont *font, uint32_t code, int advance)
{
    uint8_t *glyph = record_of(font, code);
    glyph[0] = GLYPH_PRESENT;
    glyph[1] = (uint8_t)advance;
    return glyph;
}

unsigned cff_pixel(const CffFont *font, const uint8_t *glyph, int x, int y)
{
    int index = y * font->cell_width + x;
    if (font->layout == CFF_BYTES)
        return glyph[CFF_RECORD_HEAD + index];
    unsigned pair = glyph[CFF_RECORD_HEAD + index / 2];
    return index % 2 ? pair & 0x0F : pair >> 4;
}

void cff_set_pixel(const CffFont *font, uint8_t *glyph, int x, int y, unsigned value)
{
    int index = y * font->cell_width + x;
    if (font->layout == CFF_BYTES) {
        glyph[CFF_RECORD_HEAD + index] = (uint8_t)value;
        return;
    }
    uint8_t *pair = &glyph[CFF_RECORD_HEAD + index / 2];
    *pair = (uint8_t)(index % 2 ? (*pair & 0xF0U) | value : (*pair & 0x0FU) | value << 4);
}

void cff_set_pixels(const CffFont *font, uint8_t *glyph, int x, int y, const uint8_t *values,
                    int count)
{
    int index = y * font->cell_width + x, done = 0;
    if (font->layout == CFF_NIBBLES && count > 0) {
        done = index % 2;
        cff_set_pixel(font, glyph, x, y, values[0]);
        for (uint8_t *pair = &glyph[CFF_RECORD_HEAD + (index + 1) / 2]; done + 1 < count; done += 2)
            *pair++ = (uint8_t)(values[done] << 4 | values[done + 1]);
    }
    for (; done < count; done++)
        cff_set_pixel(font, glyph, x + done, y, values[done]);
}

int cff_advance(const CffFont *font, const uint8_t *glyph)
{
    return (font->flags & CFF_PROPORTIONAL ? glyph[1] : font->cell_width) + font->spacing_x;
}

unsigned cff_full_ink(const CffFont *font)
{
    unsigned full = CFF_INK_FULL;
    for (uint32_t code = font->first; code < font->end; code++) {
        const uint8_t *glyph = cff_glyph(font, code);
        if (glyph)
            for (size_t i = CFF_RECORD_HEAD, size = cff_record_size(font); i < size; i++) {
                unsigned byte = glyph[i];
                unsigned darkest =
                    font->layout == CFF_BYTES ? byte : MAX_OF(byte >> 4, byte & 0x0F);
                full = MAX_OF(full, darkest);
            }
    }
    return full;
}

void cff_draw_glyph(const CffFont *font, const uint8_t *glyph, unsigned full_ink, Rect box,
                    Bitmap *screen)
{
    int columns = MIN_OF(MIN_OF(box.width, font->cell_width), screen->width - box.x);
    int rows = MIN_OF(MIN_OF(box.height, font->cell_height), screen->height - box.y);
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < columns; x++) {
            unsigned value = cff_pixel(font, glyph, x, y);
            unsigned shade = (MIN_OF(value, full_ink) * SHADE_MAX + full_ink / 2) / full_ink;
            if (value > 0)
                screen->pixels[bitmap_index(screen, box.x + x, box.y + y)] =
                    (uint8_t)(shade << SHADE_SHIFT);
        }
    }
}
