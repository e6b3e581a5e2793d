#include "formats/screen/cells/frame.h"

#include "formats/screen/cells/picture.h"

#include <string.h>

static const CellContent blank = {.rom_code = ' ', .glyph = SCREEN_NONE};

Cell cell_solid(const Model *model)
{
    Cell solid;
    memset(solid.rows, (int)model_row_mask(model), CELL_HEIGHT);
    return solid;
}

bool cell_equal(const Cell *a, const Cell *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

void cell_frame_clear(CellFrame *frame, const ScreenFile *file)
{
    frame->file = file;
    frame->model = screen_model(file);
    frame->popup_file = NULL;
    cell_frame_blank(frame, (Rect){0, 0, COLUMNS_MAX, ROWS_MAX});
}

void cell_frame_add_popup(CellFrame *frame, const ScreenFile *file, size_t first_field)
{
    frame->popup_file = file;
    frame->first_popup_field = (int16_t)first_field;
}

static const ScreenFile *file_of(const CellFrame *frame, int16_t field)
{
    return frame->popup_file && field >= frame->first_popup_field ? frame->popup_file : frame->file;
}

static int count_reserved(const ScreenFile *file)
{
    return file ? ((const ScreenGrid *)screen_row(file, TABLE_GRID, 0))->reserved : 0;
}

void cell_frame_blank(CellFrame *frame, Rect box)
{
    for (int row = box.y; row < box.y + box.height; row++)
        for (int column = box.x; column < box.x + box.width; column++)
            frame->cells[row][column] = blank;
}

static Cell within_width(const Model *model, const uint8_t *rows)
{
    Cell cell;
    for (int y = 0; y < CELL_HEIGHT; y++)
        cell.rows[y] = (uint8_t)(rows[y] & model_row_mask(model));
    return cell;
}

void cell_frame_put_pixels(CellFrame *frame, int column, int row, const Cell *pixels)
{
    Cell solid = cell_solid(frame->model), own = within_width(frame->model, pixels->rows);
    int code = cell_equal(&own, &solid) ? rom_encode(frame->model->rom, FULL_BLOCK) : SCREEN_NONE;
    if (!cell_equal(&own, &blank.pixels))
        frame->cells[row][column] = (CellContent){own, (int16_t)code, frame->field, SCREEN_NONE};
}

static CellContent content_of_glyph(const CellFrame *frame, int32_t position, int16_t field)
{
    const ScreenFile *file = file_of(frame, field);
    const ScreenCellGlyph *glyph = screen_row(file, TABLE_CELL_GLYPHS, position);
    Cell pixels = within_width(frame->model, screen_row(file, TABLE_PIXELS, glyph->pixels));
    return (CellContent){pixels, (int16_t)glyph->rom_code, field, position};
}

void cell_frame_put_glyph(CellFrame *frame, int column, int row, int32_t glyph)
{
    frame->cells[row][column] = content_of_glyph(frame, glyph, frame->field);
}

void cell_frame_invert(CellFrame *frame, int column, int row)
{
    CellContent *content = &frame->cells[row][column];
    for (int y = 0; y < CELL_HEIGHT; y++)
        content->pixels.rows[y] ^= (uint8_t)model_row_mask(frame->model);
    content->rom_code = SCREEN_NONE;
}

Rect cell_frame_pixels_of(const CellFrame *frame, Rect box)
{
    int width = frame->model->cell_width;
    return (Rect){box.x * width, box.y * CELL_HEIGHT, box.width * width, box.height * CELL_HEIGHT};
}

void cell_frame_fill(CellFrame *frame, Rect pixels)
{
    int width = frame->model->cell_width, right = pixels.x + pixels.width,
        bottom = pixels.y + pixels.height;
    for (int row = pixels.y / CELL_HEIGHT; row * CELL_HEIGHT < bottom; row++) {
        for (int column = pixels.x / width; column * width < right; column++) {
            unsigned bits = 0;
            for (int x = column * width; x < (column + 1) * width; x++)
                bits = bits << 1 | (x >= pixels.x && x < right);
            Cell cell = {{0}};
            for (int y = MAX_OF(pixels.y - row * CELL_HEIGHT, 0);
                 y < MIN_OF(bottom - row * CELL_HEIGHT, CELL_HEIGHT); y++)
                cell.rows[y] = (uint8_t)bits;
            cell_frame_put_pixels(frame, column, row, &cell);
        }
    }
}

int special_set_find(const SpecialSet *set, const Cell *pixels)
{
    for (int i = 0; i < set->count; i++)
        if (cell_equal(&set->patterns[i], pixels))
            return i;
    return SCREEN_NONE;
}

/* False if it needs a special character, and the set has `most` others. */
static bool make_showable(const CellContent *content, SpecialSet *set, int most)
{
    if (content->rom_code != SCREEN_NONE || special_set_find(set, &content->pixels) != SCREEN_NONE)
        return true;
    if (set->count >= most)
        return false;
    set->patterns[set->count++] = content->pixels;
    return true;
}

static CellContent *content_at(CellFrame *frame, int position)
{
    return &frame->cells[position / COLUMNS_MAX][position % COLUMNS_MAX];
}

/* Returns false if the cell had to take the ROM's block, which leaves gaps between solid cells. */
static bool close_gaps(const Model *model, CellContent *content, SpecialSet *specials)
{
    Cell solid = cell_solid(model);
    if (model->rom != ROM_635 || !cell_equal(&content->pixels, &solid))
        return true;
    content->rom_code = SCREEN_NONE;
    if (make_showable(content, specials, SPECIAL_COUNT))
        return true;
    content->rom_code = ROM_635_BLOCK;
    memset(content->pixels.rows, ROM_635_BLOCK_ROW, CELL_HEIGHT);
    return false;
}

void cell_frame_share_specials(CellFrame *frame, SpecialSet *specials,
                               void (*on_stand_in)(void *context, int field, uint32_t character),
                               void *context)
{
    int reserved =
        MIN_OF(count_reserved(frame->file) + count_reserved(frame->popup_file), SPECIAL_COUNT);
    specials->count = 0;
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++) {
        CellContent *content = content_at(frame, i);
        if (content->glyph == SCREEN_NONE && !make_showable(content, specials, reserved))
            *content = blank; /* the build has warned of a popup that needs too many */
    }
    /* The share of text is fixed, or its letters would change whenever a bar moved. */
    int most = specials->count + SPECIAL_COUNT - reserved;
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++) {
        CellContent *content = content_at(frame, i);
        if (make_showable(content, specials, most))
            continue;
        const ScreenCellGlyph *glyph =
            screen_row(file_of(frame, content->field), TABLE_CELL_GLYPHS, content->glyph);
        on_stand_in(context, content->field, (uint32_t)glyph->character);
        *content = content_of_glyph(frame, glyph->stand_in, content->field);
    }
    for (int i = 0; i < ROWS_MAX * COLUMNS_MAX; i++)
        if (!close_gaps(frame->model, content_at(frame, i), specials))
            on_stand_in(context, content_at(frame, i)->field, FULL_BLOCK);
}

void cell_frame_to_splash(const CellFrame *frame, const SpecialSet *specials, Splash *splash)
{
    *splash = (Splash){.model = frame->model,
                       .contrast = SPLASH_UNSET,
                       .backlight = SPLASH_UNSET,
                       .special_count = specials->count};
    memcpy(splash->screen.specials, specials->patterns, (size_t)specials->count * sizeof(Cell));
    for (int row = 0; row < frame->model->rows; row++) {
        for (int column = 0; column < frame->model->columns; column++) {
            const CellContent *content = &frame->cells[row][column];
            bool is_special = content->rom_code == SCREEN_NONE;
            splash->screen.codes[row][column] =
                (uint8_t)(is_special ? special_set_find(specials, &content->pixels)
                                     : content->rom_code);
        }
    }
}

void cell_frame_render(const CellFrame *frame, Bitmap *picture)
{
    cell_picture_blank(frame->model, picture);
    for (int row = 0; row < frame->model->rows; row++)
        for (int column = 0; column < frame->model->columns; column++)
            cell_picture_paint(frame->model, &frame->cells[row][column].pixels, column, row,
                               picture);
}
