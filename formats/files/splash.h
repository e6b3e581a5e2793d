/*
 * Reading and writing splash files. A splash is one screen of character ROM codes, with the special
 * (user-defined) characters that it uses.
 */
#ifndef FILES_SPLASH_H
#define FILES_SPLASH_H

#include "formats/protocol/model.h"

#define SPLASH_MAGIC "CFASPLSH"

enum { SPLASH_UNSET = -1 };

/* The pixels of one character cell. Rows run from the top, and bit 0 is the rightmost pixel. */
typedef struct {
    uint8_t rows[CELL_HEIGHT];
} Cell;

typedef struct {
    uint8_t codes[ROWS_MAX][COLUMNS_MAX];
    Cell specials[SPECIAL_COUNT];
} TextScreen;

typedef struct {
    const Model *model;
    int contrast, backlight; /* or SPLASH_UNSET, to leave the module's setting unchanged */
    int special_count;
    TextScreen screen;
} Splash;

void splash_write(const Splash *splash, Buffer *file);
bool splash_read(Span file, Splash *splash, cfa_error *error);

#endif
