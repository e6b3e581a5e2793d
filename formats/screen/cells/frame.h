/* What each character cell of a screen should show. Which special character shows it is decided
 * later. */
#ifndef CELLS_FRAME_H
#define CELLS_FRAME_H

#include "formats/files/splash.h"
#include "formats/screen/file.h"

typedef struct {
    Cell pixels;
    int16_t rom_code; /* SCREEN_NONE if it needs a special character */
    int16_t field;    /* the position of the field that drew it */
    int32_t glyph;    /* SCREEN_NONE unless it is text */
} CellContent;

typedef struct {
    const ScreenFile *file;
    const Model *model;
    const ScreenFile *popup_file; /* that of the fields from `first_popup_field` on, or NULL */
    int16_t first_popup_field;
    int16_t field; /* the one that is drawing */
    CellContent cells[ROWS_MAX][COLUMNS_MAX];
} CellFrame;

void cell_frame_clear(CellFrame *frame, const ScreenFile *file);
void cell_frame_add_popup(CellFrame *frame, const ScreenFile *file, size_t first_field);

void cell_frame_blank(CellFrame *frame, Rect box);

/* A blank cell leaves what is below it. */
void cell_frame_put_pixels(CellFrame *frame, int column, int row, const Cell *pixels);
void cell_frame_put_glyph(CellFrame *frame, int column, int row, int32_t glyph);

/* It then needs a special character, and looks as before if none is free. */
void cell_frame_invert(CellFrame *frame, int column, int row);

/* A box of cells, in the pixels of those cells; gaps between them do not count. */
Rect cell_frame_pixels_of(const CellFrame *frame, Rect box);
void cell_frame_fill(CellFrame *frame, Rect pixels);

Cell cell_solid(const Model *model);
bool cell_equal(const Cell *a, const Cell *b);

/* The different patterns that need a special character. */
typedef struct {
    Cell patterns[SPECIAL_COUNT];
    int count;
} SpecialSet;

/* Returns its position, or SCREEN_NONE. */
int special_set_find(const SpecialSet *set, const Cell *pixels);

/*
 * Gives bars, graphs and images their special characters, and text those that they can never need.
 * Text that gets none is replaced by its stand-in, and `on_stand_in` hears of it. Solid cells get
 * any that is then left over. If none is, it hears of FULL_BLOCK.
 */
void cell_frame_share_specials(CellFrame *frame, SpecialSet *specials,
                               void (*on_stand_in)(void *context, int field, uint32_t character),
                               void *context);

/* These are for a frame whose special characters have been shared out. */
void cell_frame_to_splash(const CellFrame *frame, const SpecialSet *specials, Splash *splash);
void cell_frame_render(const CellFrame *frame, Bitmap *picture);

#endif
