#include "tools/convert/picture/tone.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* --auto-levels ignores this fraction of the pixels at each end of the histogram. */
static const float OUTLIER_FRACTION = 0.005F;
/* In a video, the black and white points move this fraction of the way to each new frame's. */
static const float LEVELS_SMOOTHING = 0.15F;

bool parse_colour(const char *text, float *light)
{
    uint32_t rgb;
    if (!parse_rgb(text, &rgb))
        return false;
    *light = (float)luma(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF) / 255;
    return true;
}

static bool fail_colour(const char *option, const char *given, cfa_error *error)
{
    return fail_usage(error, "%s is black, white, a grey from 0 to 255, or #RRGGBB; not \"%s\"",
                      option, given);
}

bool toner_start(Toner *toner, const PictureSettings *settings, cfa_error *error)
{
    toner->settings = settings;
    toner->has_history = false;
    toner->background = -1;
    if (settings->key_colour && !picture_key_colour(settings).is_set)
        return fail_colour(OPTION("key-colour"), settings->key_colour, error);
    if (settings->background && !parse_colour(settings->background, &toner->background))
        return fail_colour(OPTION("background"), settings->background, error);
    return true;
}

static float percentile(const float histogram[256], float share)
{
    float total = 0, below = 0;
    for (int value = 0; value < 256; value++)
        total += histogram[value];
    int value = 0;
    while (value < 255 && (below += histogram[value]) <= total * share)
        value++;
    return (float)value / 255;
}

static void stretch_levels(Toner *toner, Picture *picture, int count)
{
    float histogram[256] = {0};
    for (int i = 0; i < count; i++)
        histogram[lrintf(picture->light[i] * 255)] += picture->alpha[i];
    float black = percentile(histogram, OUTLIER_FRACTION),
          white = percentile(histogram, 1 - OUTLIER_FRACTION);
    toner->black =
        toner->has_history ? toner->black + LEVELS_SMOOTHING * (black - toner->black) : black;
    toner->white =
        toner->has_history ? toner->white + LEVELS_SMOOTHING * (white - toner->white) : white;
    float range = toner->white - toner->black;
    for (int i = 0; range > 0.02F && i < count; i++) /* a flat picture has nothing to stretch */
        picture->light[i] = (picture->light[i] - toner->black) / range;
}

static float blurred(const Picture *picture, int x, int y)
{
    float sum = 0, weights = 1e-6F;
    for (int row = MAX_OF(y - 1, 0); row <= MIN_OF(y + 1, picture->height - 1); row++) {
        for (int column = MAX_OF(x - 1, 0); column <= MIN_OF(x + 1, picture->width - 1); column++) {
            int at = row * picture->width + column;
            float weight =
                picture->alpha[at] * (row == y ? 2.0F : 1.0F) * (column == x ? 2.0F : 1.0F);
            sum += weight * picture->light[at];
            weights += weight;
        }
    }
    return sum / weights;
}

static void sharpen(Picture *picture, float amount, float *scratch)
{
    for (int y = 0, at = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++, at++)
            scratch[at] =
                picture->light[at] + amount * (picture->light[at] - blurred(picture, x, y));
    memcpy(picture->light, scratch, sizeof *scratch * (size_t)(picture->width * picture->height));
}

static float ink_for(const Toner *toner, float light, float alpha)
{
    const PictureSettings *settings = toner->settings;
    light = 0.5F + (light - 0.5F) * (float)settings->contrast;
    light = CLAMP(light, 0, 1);
    if (settings->gamma != 1)
        light = powf(light, 1 / (float)settings->gamma);
    bool as_is = panel_ink_is_light(settings->panel) != settings->invert;
    float behind = 0;
    if (toner->background >= 0)
        behind = as_is ? toner->background : 1 - toner->background;
    return alpha * (as_is ? light : 1 - light) + (1 - alpha) * behind;
}

uint8_t level_to_ink(int level, int shades)
{
    if (shades == 16)
        return (uint8_t)(level << 4);
    return (uint8_t)((level * SHADE_MAX + (shades - 1) / 2) / (shades - 1) << SHADE_SHIFT);
}

void toner_apply(Toner *toner, Picture *picture, Bitmap *bitmap)
{
    const PictureSettings *settings = toner->settings;
    int count = picture->width * picture->height;
    if (settings->auto_levels)
        stretch_levels(toner, picture, count);
    if (settings->sharpen > 0)
        sharpen(picture, (float)settings->sharpen, toner->ink);
    bool keeps_alpha = settings->alpha && toner->background < 0;
    if (settings->alpha)
        for (int i = 0; i < count; i++)
            settings->alpha[i] = keeps_alpha ? (uint8_t)lrintf(picture->alpha[i] * 255) : 255;
    for (int i = 0; i < count; i++) {
        bool is_solid = keeps_alpha && settings->alpha[i] > 0;
        toner->ink[i] = ink_for(toner, picture->light[i], is_solid ? 1 : picture->alpha[i]);
    }
    dither(toner, picture->width, picture->height);
    toner->has_history = true;

    uint8_t inks[SHADE_COUNT] = {0};
    for (int level = 0; level < settings->shades; level++)
        inks[level] = level_to_ink(level, settings->shades);
    if (settings->transparent)
        inks[0] = level_to_ink(1, settings->shades == 16 ? 16 : SHADE_COUNT);
    bitmap_blank(bitmap, picture->width, picture->height);
    for (int i = 0; i < count; i++)
        bitmap->pixels[i] =
            settings->transparent && picture->alpha[i] < 0.5F ? 0 : inks[toner->levels[i]];
}
