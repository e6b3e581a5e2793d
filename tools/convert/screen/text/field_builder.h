/* A field of text while it is being built. */
#ifndef TEXT_FIELD_BUILDER_H
#define TEXT_FIELD_BUILDER_H

#include "formats/screen/text/value.h"
#include "tools/base/string_map.h"
#include "tools/convert/screen/text/text_keys.h"

/* The field's font at one size, and how its text stands in the box at that size. */
typedef struct {
    Typesetter *setter;
    int32_t font; /* its position in TABLE_FONTS */
    int baseline, lines;
} TextSize;

typedef struct {
    ScreenBuilder *builder;
    const FieldPlan *plan;
    const TextFieldSettings *settings;
    TextArrangement arrangement;
    ScreenField *field;
    TextParameters *parameters;
    TextSize sizes[SCREEN_SIZES_MAX]; /* the field's own, and then those that it may shrink to */
    size_t size_count;                /* 0 on a screen of cells */
    int width, height;                /* of the room for one string */
    IconList icons;
    ShownText template_text; /* translated, and with its icons in place */
    StringMap seen;          /* the strings that have been added as phrases */
} TextFieldBuilder;

#endif
