#include "tools/asset/cell_font.h"

#include "formats/screen/cells/picture.h"
#include "tools/asset/cell_glyphs.h"

#include <string.h>

static bool find_glyph(uint32_t character, Cell *cell)
{
    for (size_t i = 0; i < glyph_strip_count; i++) {
        const GlyphStrip *strip = &glyph_strips[i];
        for (size_t at = 0; strip->characters[at]; at++) {
            if (strip->characters[at] != character)
                continue;
            *cell = (Cell){{0}};
            for (size_t y = 0; y < CELL_HEIGHT; y++)
                for (size_t x = 0; x < GLYPH_WIDTH; x++)
                    cell->rows[y] = (uint8_t)(cell->rows[y] << 1 |
                                              (strip->rows[y][at * (GLYPH_WIDTH + 1) + x] == '#'));
            return true;
        }
    }
    return false;
}

/* An accent takes the top two rows, so a capital letter is squeezed from seven rows to five. */
static void add_accent(const Accent *accent, char letter, Cell *cell)
{
    static const int kept_rows[] = {0, 1, 3, 5, 6};
    find_glyph((uint32_t)letter, cell);
    Cell plain = *cell;
    for (size_t i = 0; letter < 'a' && i < COUNT_OF(kept_rows); i++)
        cell->rows[2 + i] = plain.rows[kept_rows[i]];
    memcpy(cell->rows, accent->rows, sizeof accent->rows);
}

bool cell_font_draw(uint32_t character, Cell *cell)
{
    for (size_t i = 0; i < accent_count; i++) {
        for (size_t at = 0; accents[i].characters[at]; at++) {
            if (accents[i].characters[at] == character) {
                add_accent(&accents[i], accents[i].letters[at], cell);
                return true;
            }
        }
    }
    return find_glyph(character, cell);
}

/* In ROM_635, 0xD6 to 0xDA are the left five to one columns of the upper seven rows. */
static bool draw_block(const Model *model, unsigned code, Cell *cell)
{
    enum { WIDEST = 0xD6, NARROWEST = 0xDA };
    *cell = (Cell){{0}};
    if (model->rom == ROM_635 && code >= WIDEST && code <= NARROWEST)
        memset(cell->rows, (int)(ROM_635_BLOCK_ROW << (code - WIDEST) & ROM_635_BLOCK_ROW),
               CELL_HEIGHT - 1);
    else if (rom_decode(model->rom, code) == FULL_BLOCK)
        memset(cell->rows, model->rom == ROM_635 ? ROM_635_BLOCK_ROW : (int)model_row_mask(model),
               CELL_HEIGHT);
    return cell->rows[0] != 0;
}

Cell cell_font_draw_code(const Model *model, unsigned code)
{
    static const Cell chequerboard = {{0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0}};
    Cell cell;
    if (draw_block(model, code, &cell) || cell_font_draw(rom_decode(model->rom, code), &cell))
        return cell;
    return chequerboard; /* for a code that we do not know */
}

void text_screen_paint_cell(const Model *model, const TextScreen *screen, int column, int row,
                            Bitmap *picture)
{
    unsigned code = screen->codes[row][column];
    Cell cell = code < 2 * SPECIAL_COUNT ? screen->specials[code % SPECIAL_COUNT]
                                         : cell_font_draw_code(model, code);
    cell_picture_paint(model, &cell, column, row, picture);
}

void text_screen_render(const Model *model, const TextScreen *screen, Bitmap *picture)
{
    cell_picture_blank(model, picture);
    for (int row = 0; row < model->rows; row++)
        for (int column = 0; column < model->columns; column++)
            text_screen_paint_cell(model, screen, column, row, picture);
}
