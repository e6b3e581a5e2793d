/* Reading the names of an icon font's icons from the CSS or JSON that comes with it. */
#ifndef TYPEFACE_ICON_LIST_H
#define TYPEFACE_ICON_LIST_H

#include "tools/convert/typeface/typeface.h"

/*
 * Sets typeface->listed_icons. Without a `path`, it reads NAME.json beside the font NAME.ttf, and
 * each style sheet that names the font's file, in its folder or in ../css.
 */
bool icon_list_read(Typeface *typeface, const Job *job, const char *path, cfa_error *error);

/* Adds the names in a style sheet, or in a JSON object, to `names`. */
void icon_list_parse(const char *text, json_t *names);

#endif
