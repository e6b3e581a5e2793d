/*
 * A .ui has the tables of a .screen, which all its screens and languages share. TABLE_PAGE,
 * TABLE_BACKDROP and any TABLE_GRID have a row for each screen, and TABLE_SCREENS has one for each
 * language of the first screen, then for each of the second, and so on.
 */
#ifndef SCREEN_INTERFACE_H
#define SCREEN_INTERFACE_H

#include "formats/screen/file.h"

#define UI_MAGIC "CFAPANEL"

enum {
    UI_VERSION = 1,
    UI_SCREENS_MAX = 1024,
    UI_LANGUAGES_MAX = 64, /* besides the original */
    UI_FIELDS_MAX = 16384, /* of all screens together */
};

/* Whether its screens fit together, once screen_is_valid() has checked the rows. */
bool interface_is_valid(const ScreenFile *file);

int32_t interface_screen_count(const ScreenFile *file);
const char *interface_screen_name(const ScreenFile *file, int32_t screen);

/* Tables that look like one .screen's. They are borrowed from `file`. */
ScreenFile interface_view(const ScreenFile *file, int32_t screen, int32_t language);

#endif
