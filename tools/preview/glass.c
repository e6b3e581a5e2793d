#include "tools/preview/glass.h"

#include <math.h>

static const float UNDRIVEN = 0.05F; /* even a blank pixel shows faintly against the gaps */
static const float GAP = 0.08F;      /* of the pitch */
enum { MARGIN = 2 };                 /* of glass around each screen, in panel pixels */

static float darkness_of(const Look *look, uint8_t ink)
{
    return look->shades == 16 ? (float)(ink >> 4) / 15 : (float)(ink >> SHADE_SHIFT) / SHADE_MAX;
}

static uint8_t mix(uint8_t from, uint8_t to, float share)
{
    return (uint8_t)lrintf((float)from + (float)(to - from) * share);
}

static Colour colour_of(const Look *look, float darkness)
{
    Colour blank = panel_colours[look->panel].blank, ink = panel_colours[look->panel].ink;
    return (Colour){mix(blank.red, ink.red, darkness), mix(blank.green, ink.green, darkness),
                    mix(blank.blue, ink.blue, darkness)};
}

/* How much of the picture's pixel `at` is covered by the panel's pixel `cell`. */
static float overlap(int at, int cell, float pitch)
{
    float start = MAX_OF((float)cell * pitch, (float)at),
          end = MIN_OF(((float)cell + 1 - GAP) * pitch, (float)at + 1);
    return MAX_OF(end - start, 0);
}

static void render_row(const Look *look, const Bitmap *screen, int y, float pitch, uint8_t *out)
{
    int first = (int)((float)y / pitch);
    for (int column = 0; column < screen->width; column++) {
        float darkness = 0;
        for (int row = first; row <= first + 1 && row < screen->height; row++)
            darkness += overlap(y, row, pitch) *
                        (UNDRIVEN +
                         (1 - UNDRIVEN) *
                             darkness_of(look, screen->pixels[bitmap_index(screen, column, row)]));
        for (int x = 0; x < look->zoom; x++)
            *out++ = (uint8_t)(darkness * overlap(x, 0, (float)look->zoom) * (GLASS_LEVELS - 0.5F));
    }
}

bool glass_render(Glass *glass, const Look *look, const Bitmap *screens, size_t count,
                  cfa_error *error)
{
    bool plain = look->zoom == 1;
    float pitch = plain ? 1 : (float)look->zoom * PIXEL_HEIGHT_UM / PIXEL_WIDTH_UM;
    int margin = plain ? 0 : MARGIN * look->zoom, rows = (int)ceilf((float)screens->height * pitch);
    int width = screens->width * look->zoom + 2 * margin, page = rows + 2 * margin;
    buffer_truncate(&glass->pixels, 0);
    uint8_t *pixels = buffer_extend(&glass->pixels, (size_t)width * (size_t)page * count);
    if (!pixels)
        return fail_memory(error);
    for (int level = 0; level < GLASS_LEVELS; level++)
        glass->palette[level] = colour_of(look, (float)level / (GLASS_LEVELS - 1));
    glass->raster = (Raster){width, page * (int)count, pixels, glass->palette, GLASS_LEVELS};

    for (const Bitmap *screen = screens; screen < screens + count;
         screen++, pixels += (ptrdiff_t)width * page) {
        if (plain)
            for (size_t i = 0; i < bitmap_size(screen); i++)
                pixels[i] =
                    (uint8_t)lrintf(darkness_of(look, screen->pixels[i]) * (GLASS_LEVELS - 1));
        else
            for (int y = 0; y < rows; y++)
                render_row(look, screen, y, pitch,
                           pixels + (ptrdiff_t)(margin + y) * width + margin);
    }
    return true;
}

static Colour average(const Look *look, const Bitmap *screen, int left, int top, int side)
{
    float sum = 0;
    for (int y = top; y < MIN_OF(top + side, screen->height); y++)
        for (int x = left; x < MIN_OF(left + side, screen->width); x++)
            sum += darkness_of(look, screen->pixels[bitmap_index(screen, x, y)]);
    return colour_of(look, sum / (float)(side * side));
}

static void set_colour(Buffer *text, int layer, Colour colour, long *current)
{
    long packed = colour.red << 16 | colour.green << 8 | colour.blue;
    if (packed != *current)
        buffer_printf(text, "\033[%d;2;%d;%d;%dm", layer, colour.red, colour.green, colour.blue);
    *current = packed;
}

int glass_to_terminal(const Look *look, const Bitmap *screen, int columns, Buffer *text)
{
    enum { FOREGROUND = 38, BACKGROUND = 48 };
    int side = (screen->width + columns - 1) / columns, lines = 0;
    for (int y = 0; y < screen->height; y += 2 * side, lines++) {
        long upper = -1, lower = -1;
        for (int x = 0; x < screen->width; x += side) {
            set_colour(text, FOREGROUND, average(look, screen, x, y, side), &upper);
            set_colour(text, BACKGROUND, average(look, screen, x, y + side, side), &lower);
            buffer_printf(text, "▀");
        }
        buffer_printf(text, "\033[0m\n");
    }
    return lines;
}
