/* The keys of the kinds of field that show text. */
#ifndef TEXT_TEXT_KEYS_H
#define TEXT_TEXT_KEYS_H

#include "tools/convert/screen/builder.h"

typedef struct {
    const char *font;
    int align;
    StringList phrases;
    const char *template_text;
    int overflow;
    int speed, decimals, baseline; /* each may be UNSET */
    int charset;
    const char *context;
    bool translates;
} TextKeys;

extern const OptionTable text_field_option_table; /* a TextKeys */

typedef struct {
    FieldKeys keys;
    TextKeys text;
    FontSettings typeface;
} TextFieldSettings;

/* How a kind arranges its text in its box. */
typedef struct {
    bool wraps;
    bool has_rows;             /* each string gets a row of its own */
    int inset;                 /* pixels to leave on each side */
    const StringList *items;   /* the rows' or the choices' strings; may be NULL */
    bool items_are_names;      /* they need no translation */
    const char *characters;    /* those that keys can put in; may be NULL */
    const StringList *longest; /* the values that must fit; may be NULL */
} TextArrangement;

#endif
