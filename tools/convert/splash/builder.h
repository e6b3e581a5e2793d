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
} Draft;

/* Text takes its special characters first, since a letter cannot be approximated. */
bool draft_add_lines(Draft *draft, cfa_error *error);
bool draft_add_image(Draft *draft, const char *path, Point at, cfa_error *error);

/* Gives the picture's cells their codes, merging the most alike if there are too many. */
bool draft_assign_cells(Draft *draft, cfa_error *error);

/* The special character with this look, new if need be; UNSET when all eight are taken. */
int draft_special(Draft *draft, const Cell *cell);

#endif
