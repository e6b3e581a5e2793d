#include "tools/convert/screen/field_type.h"

#include <stdlib.h>

static const FieldKeys defaults = {.box = NULL};

#define AT(field) offsetof(FieldKeys, field)
static const Option options[] = {
    {"box", OPT_BOX, AT(box), "X,Y,W,H",
     "its place and size in pixels (on a screen of characters, in columns and rows); or #NAME, the "
     "bounds of that element of an SVG background",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Place and size", PLACE)},
    {"value", OPT_TEXT, AT(value), "VALUE", "what it shows until a program sets another", NO_LIMITS,
     .flags = OPTION_COMMON, LABEL("First value", CONTENT)},
    {"colour", OPT_COLOUR, AT(colour), "COLOUR",
     "the colour of what it draws: black, white, 0 to 255 or #RRGGBB (default: the display's "
     "strongest shade)",
     NO_LIMITS, .flags = OPTION_NEEDS_PIXELS | OPTION_COMMON, LABEL("Colour", LOOK)},
    {"fill", OPT_COLOUR, AT(fill), "COLOUR",
     "a colour behind it, which fills its box; on a screen of characters, any colour blanks the "
     "box (default: none)",
     NO_LIMITS, .flags = OPTION_COMMON, LABEL("Colour behind", LOOK)},
    {"follows", OPT_TEXT, AT(follows), "FIELD", "another field, whose value this one shows too",
     NO_LIMITS, .flags = OPTION_NAMES_FIELD, LABEL("Same value as", CONTENT)},
};

const OptionTable field_option_table = OPTION_TABLE("Field", options, defaults);

KeySet field_type_keys(const FieldType *type)
{
    return (KeySet){type->kind->name, type->options, type->settings_size, OPTION_NOT_IN_LAYOUT};
}

void *field_type_new_settings(const FieldType *type, const PictureSettings *background)
{
    void *settings = calloc(1, type->settings_size);
    if (settings)
        options_init(type->options, settings);
    if (settings && type->set_defaults)
        type->set_defaults(settings, background);
    return settings;
}

void field_type_free_settings(const FieldType *type, void *settings)
{
    options_free(type->options, settings);
    free(settings);
}

json_t *field_strings(const Field *field, TableId table, Rows rows)
{
    json_t *strings = json_array();
    for (int32_t i = 0; i < rows.count; i++) {
        const int32_t *place = screen_row(field->file, table, rows.first + i);
        json_array_append_new(strings, json_string(screen_string(field->file, *place)));
    }
    return strings;
}
