/* Working out how many of a module's special characters a screen's bars, graphs and images can need
 * at once. */
#ifndef CELLS_SPECIALS_H
#define CELLS_SPECIALS_H

#include "tools/convert/screen/builder.h"

/* Stores the number in the finished screen, or lists a mistake if it is too high. */
void specials_reserve(ScreenBuilder *builder, Rows fields);

#endif
