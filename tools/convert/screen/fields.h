/* From a layout to a screen's tables: the background, what all fields have, and where keys lead. */
#ifndef CONVERT_SCREEN_FIELDS_H
#define CONVERT_SCREEN_FIELDS_H

#include "tools/convert/screen/builder.h"

/*
 * Adds builder->layout in each language, and gives the rows of its fields in each. It goes on past
 * mistakes, and lists them in the layout.
 */
void fields_add_screen(ScreenBuilder *builder, const Language *languages, size_t count,
                       Rows *fields);

/* Call it after the last screen. */
void fields_finish_fonts(ScreenBuilder *builder);

#endif
