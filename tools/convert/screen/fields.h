/* From a layout to a screen's tables: the background, and what all fields have. */
#ifndef SCREEN_FIELDS_H
#define SCREEN_FIELDS_H

#include "tools/convert/screen/builder.h"

/* Goes on past mistakes, and lists them in the layout. */
void fields_make(ScreenBuilder *builder);

#endif
