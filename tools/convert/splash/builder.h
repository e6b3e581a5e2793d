/*
 * The steps that build a splash screen: add the text, add the pictures, then assign the cells. A
 * cell is one character position. The module has eight special (user-defined) characters for the
 * patterns that its ROM lacks.
 */
#ifndef SPLASH_BUILDER_H
#define SPLASH_BUILDER_H

#include "formats/files/drawing.h"
#include "formats/files/splash.h"
#include "tools/convert/job.h"

typedef struct {
    int model;
    StringList lines, images;
    StringList places; /* an --at for each image */
    int align;
    Point size;
    bool invert, strict;
    int dither;
    const char *font;
    int contrast, backlight;
} SplashSettings;

extern const OptionTable splash_option_table;

typedef struct {
    const Job *job;
    const SplashSettings *settings;
    Splash splash;
    Cell picture[ROWS_MAX][COLUMNS_MAX]; /* the pictures' pixels; blank outside them */
} SplashBuilder;

/*
 * Adds the lines of text. Call it first: a letter cannot be approximated as a picture can, so the
 * text must get its special characters before the pictures do.
 */
bool splash_builder_add_lines(SplashBuilder *builder, cfa_error *error);
/* Loads one of a splash screen's pictures, as the job's settings make it. */
bool splash_load_picture(const Job *job, const char *path, Point room, Drawing *drawing,
                         cfa_error *error);
/* Loads a picture into builder->picture, with its top left at column at.x, row at.y. */
bool splash_builder_add_image(SplashBuilder *builder, const char *path, Point at, cfa_error *error);

/* Gives each cell of the pictures a character code, merging similar cells if there are too many. */
bool splash_builder_assign_cells(SplashBuilder *builder, cfa_error *error);

/*
 * Returns the code of the special character with this pattern, and defines one if there is none.
 * Returns UNSET when all eight are taken.
 */
int splash_builder_add_special(SplashBuilder *builder, const Cell *cell);

#endif
