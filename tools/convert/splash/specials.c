/* Reducing a splash screen's pictures to the eight special characters that the module has. */
#include "formats/screen/cells/frame.h"
#include "tools/base/units.h"
#include "tools/convert/splash/builder.h"

#include <limits.h>
#include <string.h>

enum { CELLS_MAX = ROWS_MAX * COLUMNS_MAX, BLANK = 0, SOLID = 1 };

/*
 * The patterns that cells may take. The first `fixed_count` need no new special character: they are
 * the blank, the solid block, and those that the text has defined.
 */
typedef struct {
    Cell patterns[CELLS_MAX + SPECIAL_COUNT + 2];
    int count, fixed_count;
} Palette;

static int hamming_distance(const Cell *a, const Cell *b)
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
        if (hamming_distance(&splash->screen.specials[i], cell) == 0)
            return i;
    if (splash->special_count == SPECIAL_COUNT)
        return UNSET;
    splash->screen.specials[splash->special_count] = *cell;
    return splash->special_count++;
}

static const Cell *nearest_pattern(const Palette *palette, const Cell *cell, int excluded)
{
    const Cell *best = &palette->patterns[BLANK];
    for (int i = 1; i < palette->count; i++)
        if (i != excluded &&
            hamming_distance(&palette->patterns[i], cell) < hamming_distance(best, cell))
            best = &palette->patterns[i];
    return best;
}

static int pixels_changed(const SplashBuilder *builder, const Palette *palette, int excluded)
{
    int changed = 0;
    for (int at = 0; at < CELLS_MAX; at++) {
        const Cell *cell = &builder->picture[at / COLUMNS_MAX][at % COLUMNS_MAX];
        changed += hamming_distance(nearest_pattern(palette, cell, excluded), cell);
    }
    return changed;
}

static Palette collect_patterns(const SplashBuilder *builder)
{
    Palette palette = {.count = 2};
    palette.patterns[SOLID] = cell_solid(builder->splash.model);
    for (int i = 0; i < builder->splash.special_count; i++)
        palette.patterns[palette.count++] = builder->splash.screen.specials[i];
    palette.fixed_count = palette.count;
    for (int at = 0; at < CELLS_MAX; at++) {
        const Cell *cell = &builder->picture[at / COLUMNS_MAX][at % COLUMNS_MAX];
        if (hamming_distance(nearest_pattern(&palette, cell, UNSET), cell) > 0)
            palette.patterns[palette.count++] = *cell;
    }
    return palette;
}

/* Removes the pattern whose loss changes the fewest pixels. */
static void remove_cheapest_pattern(const SplashBuilder *builder, Palette *palette)
{
    int best = 0, least = INT_MAX;
    for (int i = palette->fixed_count; i < palette->count; i++) {
        int changed = pixels_changed(builder, palette, i);
        best = changed < least ? i : best;
        least = MIN_OF(least, changed);
    }
    palette->patterns[best] = palette->patterns[--palette->count];
}

static void assign_code(SplashBuilder *builder, const Palette *palette, bool solid_from_rom,
                        int column, int row)
{
    const Cell *pattern = nearest_pattern(palette, &builder->picture[row][column], UNSET);
    uint8_t *code = &builder->splash.screen.codes[row][column];
    if (pattern == &palette->patterns[BLANK])
        return;
    if (*code != ' ')
        job_warn(builder->job, "the picture covers the text at column %d, row %d", column, row);
    *code = (uint8_t)(pattern == &palette->patterns[SOLID] && solid_from_rom
                          ? rom_encode(builder->splash.model->rom, FULL_BLOCK)
                          : splash_builder_add_special(builder, pattern));
}

/* Gives the ROM's blocks, of the text too, a solid special character if one is left. */
static void close_gaps(SplashBuilder *builder)
{
    Cell solid = cell_solid(builder->splash.model);
    for (int at = 0; at < CELLS_MAX; at++) {
        uint8_t *code = &builder->splash.screen.codes[at / COLUMNS_MAX][at % COLUMNS_MAX];
        if (*code != ROM_635_BLOCK)
            continue;
        int special = splash_builder_add_special(builder, &solid);
        if (special == UNSET) {
            job_warn(builder->job, "no special character is left for solid cells, so there are "
                                   "gaps between them; simplify the pictures");
            return;
        }
        *code = (uint8_t)special;
    }
}

bool splash_builder_assign_cells(SplashBuilder *builder, cfa_error *error)
{
    Palette palette = collect_patterns(builder);
    int wanted = palette.count - palette.fixed_count,
        room = SPECIAL_COUNT - builder->splash.special_count;
    if (wanted > room && builder->settings->strict)
        return fail_data(error,
                         "the pictures need %d special characters, and %d of the %d are free; "
                         "simplify them, or leave out %s",
                         wanted, room, SPECIAL_COUNT, OPTION("strict"));
    if (wanted > room && builder->splash.model->rom == ROM_635)
        memset(palette.patterns[SOLID].rows, ROM_635_BLOCK_ROW, CELL_HEIGHT);
    while (palette.count - palette.fixed_count > room)
        remove_cheapest_pattern(builder, &palette);
    int changed = pixels_changed(builder, &palette, UNSET);
    if (changed > 0)
        job_warn(builder->job,
                 "the pictures need %d special characters, and %d are free; merging the most alike "
                 "changed %d pixel%s",
                 wanted, room, changed, plural((unsigned)changed));

    /* Only the CFA533's ROM has a block that is solid. */
    bool solid_from_rom = builder->splash.model->rom == ROM_533 || wanted >= room;
    for (int at = 0; at < CELLS_MAX; at++)
        assign_code(builder, &palette, solid_from_rom, at % COLUMNS_MAX, at / COLUMNS_MAX);
    if (builder->splash.model->rom == ROM_635)
        close_gaps(builder);
    return true;
}
