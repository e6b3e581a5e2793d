/*
 * Tone mapping: from a scaled picture's brightness to ink, which is how hard the panel drives a
 * pixel. It applies levels, sharpening, contrast, gamma, the background and dithering.
 */
#ifndef PICTURE_TONE_H
#define PICTURE_TONE_H

#include "tools/convert/picture/scaler.h"

/* Keeps state from the previous picture, so that levels and dither do not flicker in a video. */
typedef struct {
    const PictureSettings *settings;
    float background;                  /* its brightness, or negative for no ink */
    bool has_history;                  /* there was a previous picture */
    float black, white;                /* the black and white points of --auto-levels */
    float ink[PANEL_PIXELS];           /* before dithering, from 0 to 1 */
    float quantised_ink[PANEL_PIXELS]; /* `ink` when each pixel's level was last chosen */
    uint8_t levels[PANEL_PIXELS];      /* after dithering, from 0 to shades - 1 */
} Toner;

/* Borrows `settings`. Fails if their background is not a valid colour. */
bool toner_start(Toner *toner, const PictureSettings *settings, cfa_error *error);

/* Converts `picture` into `bitmap`, and overwrites `picture` as it does so. */
void toner_apply(Toner *toner, Picture *picture, Bitmap *bitmap);

/* Returns the pixel value that the module takes for `level`, which is from 0 to shades - 1. */
uint8_t level_to_ink(int level, int shades);

/* Quantises toner->ink into toner->levels, with the dither that the settings name. */
void dither(Toner *toner, int width, int height);

/* Parses black, white, 0 to 255, #RGB or #RRGGBB into a brightness from 0 to 1. */
bool parse_colour(const char *text, float *light);

#endif
