/* Squeezing a splash screen's pictures into eight special characters. */
#include "tools/base/units.h"
#include "tools/convert/splash/builder.h"

#include <limits.h>
#include <string.h>

enum { CELLS_MAX = ROWS_MAX * COLUMNS_MAX, BLANK = 0, SOLID = 1 };

/* The looks that cells may take. The first few cost no special character. */
typedef struct {
    Cell looks[CELLS_MAX + SPECIAL_COUNT + 2];
    int count, free_count;
} Palette;

static int distance(const Cell *a, const Cell *b)
{
    int pixels = 0;
    for (int row = 0; row < CELL_HEIGHT; row++)
        pixels += __builtin_popcount((unsigned)(a->rows[row] ^ b->rows[row]));
    return pixels;
}

int splash_builder_add_special(SplashBuilder *builder, const Cell *cell)
{
    Splash *splash = &builder->splash;
    for (int i = 0; i < splash->special_count; i++)
        if (distance(&splash->screen.specials[i], cell) == 0)
            return i;
    if (splash->special_count == SPECIAL_COUNT)
        return UNSET;
    splash->screen.specials[splash->special_count] = *cell;
    return splash->special_count++;
}

static const Cell *nearest_look(const Palette *palette, const Cell *cell, int without)
{
    const Cell *best = &palette->looks[BLANK];
    for (int i = 1; i < palette->count; i++)
        if (i != without && distance(&palette->looks[i], cell) < distance(best, cell))
            best = &palette->looks[i];
    return best;
}

static int pixels_changed(const SplashBuilder *builder, const Palette *palette, int without)
{
    int changed = 0;
    for (int at = 0; at < CELLS_MAX; at++) {
        const Cell *cell = &builder->picture[at / COLUMNS_MAX][at % COLUMNS_MAX];
        changed += distance(nearest_look(palette, cell, without), cell);
    }
    return changed;
}

static Palette gather_looks(const SplashBuilder *builder)
{
    Palette palette = {.count = 2};
    memset(palette.looks[SOLID].rows, (int)model_row_mask(builder->splash.model), CELL_HEIGHT);
    for (int i = 0; i < builder->splash.special_count; i++)
        palette.looks[palette.count++] = builder->splash.screen.specials[i];
    palette.free_count = palette.count;
    for (int at = 0; at < CELLS_MAX; at++) {
        const Cell *cell = &builder->picture[at / COLUMNS_MAX][at % COLUMNS_MAX];
        if (distance(nearest_look(&palette, cell, UNSET), cell) > 0)
            palette.looks[palette.count++] = *cell;
    }
    return palette;
}

static void drop_least_missed(const SplashBuilder *builder, Palette *palette)
{
    int best = 0, least = INT_MAX;
    for (int i = palette->free_count; i < palette->count; i++) {
        int changed = pixels_changed(builder, palette, i);
        best = changed < least ? i : best;
        least = MIN_OF(least, changed);
    }
    palette->looks[best] = palette->looks[--palette->count];
}

static void place_look(SplashBuilder *builder, const Palette *palette, bool solid_from_rom,
                       int column, int row)
{
    const Cell *look = nearest_look(palette, &builder->picture[row][column], UNSET);
    uint8_t *code = &builder->splash.screen.codes[row][column];
    if (look == &palette->looks[BLANK])
        return;
    if (*code != ' ')
        job_warn(builder->job, "the picture covers the text at column %d, row %d", column, row);
    *code = (uint8_t)(look == &palette->looks[SOLID] && solid_from_rom
                          ? rom_encode(builder->splash.model->rom, FULL_BLOCK)
                          : splash_builder_add_special(builder, look));
}

bool splash_builder_assign_cells(SplashBuilder *builder, cfa_error *error)
{
    Palette palette = gather_looks(builder);
    int wanted = palette.count - palette.free_count,
        room = SPECIAL_COUNT - builder->splash.special_count;
    if (wanted > room && builder->settings->strict)
        return fail_data(error,
                         "the pictures need %d special characters, and %d of the %d are free; "
                         "simplify them, or leave out --strict",
                         wanted, room, SPECIAL_COUNT);
    while (palette.count - palette.free_count > room)
        drop_least_missed(builder, &palette);
    int changed = pixels_changed(builder, &palette, UNSET);
    if (changed > 0)
        job_warn(builder->job,
                 "the pictures need %d special characters, and %d are free; merging the most alike "
                 "changed %d pixel%s",
                 wanted, room, changed, plural((unsigned)changed));

    /* Only the CFA533's solid block is on a chart; the others' is used when nothing else is left.
     */
    bool solid_from_rom = builder->splash.model->rom == ROM_533 || wanted >= room;
    for (int at = 0; at < CELLS_MAX; at++)
        place_look(builder, &palette, solid_from_rom, at % COLUMNS_MAX, at / COLUMNS_MAX);
    return true;
}
