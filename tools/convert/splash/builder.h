/* A splash screen while it is being put together. */
#ifndef SPLASH_BUILDER_H
#define SPLASH_BUILDER_H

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
    Cell picture[ROWS_MAX][COLUMNS_MAX]; /* blank where there is none */
} SplashBuilder;

/* Text takes its special characters first, since a letter cannot be approximated. */
bool splash_builder_add_lines(SplashBuilder *builder, cfa_error *error);
bool splash_builder_add_image(SplashBuilder *builder, const char *path, Point at, cfa_error *error);

/* Gives the picture's cells their codes, merging the most alike if there are too many. */
bool splash_builder_assign_cells(SplashBuilder *builder, cfa_error *error);

/* The special character with this look, new if need be; UNSET when all eight are taken. */
int splash_builder_add_special(SplashBuilder *builder, const Cell *cell);

#endif
