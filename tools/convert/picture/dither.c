/* Dithering: choosing each pixel's shade. No method puts a dot into pure black or pure white. */
#include "tools/convert/picture/tone.h"

#include <math.h>
#include <string.h>

static const float PURE_MARGIN = 0.5F / 255; /* ink this near 0 or 1 is not dithered */
/* In a video, a pixel keeps its level while its ink changes by less than this. */
static const float HYSTERESIS = 1.0F / 64;

/* An 8x8 Bayer matrix, strictly between 0 and 1. */
static float ordered_threshold(unsigned x, unsigned y)
{
    unsigned rank = 0;
    for (int bit = 0; bit < 3; bit++)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return ((float)rank + 0.5F) / 64;
}

/* Chooses one level, and returns the error to pass on. */
static float diffuse_pixel(Toner *toner, int at, float inherited)
{
    float ink = toner->ink[at], top = (float)(toner->settings->shades - 1);
    bool pure = ink < PURE_MARGIN || ink > 1 - PURE_MARGIN;
    if (!pure && toner->has_history && fabsf(ink - toner->quantised_ink[at]) < HYSTERESIS)
        return 0;
    float wanted = ink * top + (pure ? 0 : inherited), level = rintf(CLAMP(wanted, 0, top));
    toner->quantised_ink[at] = ink;
    toner->levels[at] = (uint8_t)level;
    return pure ? 0 : wanted - level;
}

/* Floyd-Steinberg error diffusion, with rows scanned in alternate directions. */
static void diffuse(Toner *toner, int width, int height)
{
    float errors[2][PANEL_WIDTH + 2] = {{0}};
    for (int y = 0; y < height; y++) {
        float *here = errors[y % 2] + 1, *below = errors[(y + 1) % 2] + 1;
        memset(below - 1, 0, sizeof errors[0]);
        int step = y % 2 ? -1 : 1;
        for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
            float sixteenth = diffuse_pixel(toner, y * width + x, here[x]) / 16;
            here[x + step] += 7 * sixteenth;
            below[x - step] += 3 * sixteenth;
            below[x] += 5 * sixteenth;
            below[x + step] += sixteenth;
        }
    }
}

void dither(Toner *toner, int width, int height)
{
    int method = toner->settings->dither;
    float top = (float)(toner->settings->shades - 1);
    if (method == DITHER_DIFFUSION) {
        diffuse(toner, width, height);
        return;
    }
    for (int y = 0, at = 0; y < height; y++)
        for (int x = 0; x < width; x++, at++)
            toner->levels[at] =
                (uint8_t)(toner->ink[at] * top + (method == DITHER_ORDERED
                                                      ? ordered_threshold((unsigned)x, (unsigned)y)
                                                      : 0.5F));
}
