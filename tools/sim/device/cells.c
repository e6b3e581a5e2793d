#include "tools/sim/device/cells.h"

#include "tools/asset/cell_font.h"
#include "tools/sim/device/fonts.h"

#include <string.h>

const CffFont *text_font(Device *device)
{
    return device->memory.fonts[0].state & FONT_FOR_TEXT ? slot_font(device, 0) : NULL;
}

static void draw_cell_on(Device *device, int column, int row, uint32_t code, Bitmap *target)
{
    const CffFont *font = text_font(device);
    if (!font) {
        text_screen_paint_cell(device->model, &device->memory.now.text, column, row, target);
        return;
    }
    Rect cell = {font->offset_x + column * (font->cell_width + font->spacing_x),
                 font->offset_y + row * cff_line_height(font), font->cell_width, font->cell_height};
    for (int y = 0; rect_fits(cell, PANEL_WIDTH, PANEL_HEIGHT) && y < cell.height; y++)
        memset(&target->pixels[bitmap_index(target, cell.x, cell.y + y)], 0, (size_t)cell.width);
    draw_glyph(device, 0, code, cell.x, cell.y, target);
}

void draw_character(Device *device, int column, int row, uint32_t code)
{
    if (has_graphics(device)) {
        draw_cell_on(device, column, row, code, &device->buffer);
        draw_cell_on(device, column, row, code, &device->glass);
    }
}

void draw_text_cell(Device *device, int column, int row)
{
    draw_character(device, column, row, device->memory.now.text.codes[row][column]);
}

void clear_screen(Device *device)
{
    DisplayState *panel = &device->memory.now;
    memset(panel->text.codes, ' ', sizeof panel->text.codes);
    memset(panel->cursor, 0, sizeof panel->cursor);
    device->has_printed = false;
    bitmap_blank(&device->buffer, PANEL_WIDTH, PANEL_HEIGHT);
    device->glass = device->buffer;
    for (LoadedFile *video = device->memory.videos; video < device->memory.videos + SLOT_COUNT;
         video++)
        video->state = MIN_OF(video->state, (uint8_t)VIDEO_STOPPED);
}
