/* From a scaled picture's light to the panel's ink. */
#ifndef PICTURE_TONE_H
#define PICTURE_TONE_H

#include "tools/convert/picture/scaler.h"

/* It remembers the picture before, so that levels and dither hold still in a video. */
typedef struct {
    const PictureSettings *settings;
    float background; /* its light, or negative for blank glass */
    bool has_history;
    float black, white;
    float ink[PANEL_PIXELS];         /* wanted, from 0 to 1 */
    float settled_ink[PANEL_PIXELS]; /* what was wanted when each level was last chosen */
    uint8_t levels[PANEL_PIXELS];
} Toner;

bool toner_start(Toner *toner, const PictureSettings *settings, cfa_error *error);

/* Uses `picture` as scratch space. */
void toner_apply(Toner *toner, Picture *picture, Bitmap *bitmap);

/* The byte for one of `shades` levels. */
uint8_t level_to_ink(int level, int shades);

/* Chooses toner->levels for toner->ink. */
void dither(Toner *toner, int width, int height);

/* Black, white, 0 to 255 or #RRGGBB, as light from 0 to 1. */
bool parse_colour(const char *text, float *light);

#endif
