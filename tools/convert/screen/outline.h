/* The keys border and radius, for the kinds of field that are a shape. */
#ifndef SCREEN_OUTLINE_H
#define SCREEN_OUTLINE_H

#include "tools/convert/screen/builder.h"

typedef struct {
    int border, radius;
} OutlineKeys;

extern const OptionTable outline_option_table;

#endif
