/* The parameters of the kinds of field that show text. */
#ifndef TEXT_PARAMETERS_H
#define TEXT_PARAMETERS_H

#include "formats/screen/field.h"

enum {
    TEXT_HAS_SCROLL_BAR = 2, /* a list does, while it has more rows than fit */
    TEXT_ROUNDS = 4,         /* a number in it is rounded to `decimals` places */
    TEXT_WRAPS = 8,
    TEXT_HAS_RIGHT_TO_LEFT_PHRASES = 16, /* they scroll from their right end */
    TEXT_MAY_HAVE_CUT_NUMBERS = 32,      /* release 1.1.0 cut such a phrase as it did any text */
    TEXT_HAS_PATTERNS = 64,              /* a {} in one of its translations stands for any text */
};

typedef enum { OVERFLOW_ELLIPSIS, OVERFLOW_SCROLL, OVERFLOW_SHRINK } Overflow;

typedef enum { INPUT_NUMBER, INPUT_CHOICE, INPUT_IPV4, INPUT_TEXT } InputType;
typedef enum { SETS_NOTHING, SETS_CONTRAST, SETS_BACKLIGHT, SETS_LANGUAGE } InputSetting;

/* What an input may be changed to. A choice's items, and a number's decimals, are the text's. */
typedef struct {
    int32_t type, sets;
    int32_t min, max, step; /* strings */
    int32_t chars;          /* a string */
    int32_t length;
} InputRules;

typedef struct {
    int32_t font;
    int32_t align;    /* 0 to 8, in reading order */
    int32_t baseline; /* of a lone line, from the top of the box or of a list's row */
    int32_t lines;    /* of text that the box holds, or a list's rows */
    Rows phrases;
    int32_t flags;
    int32_t decimals;
    int32_t template_text; /* a string, in which {} stands for the value */
    Rows icons;
    int32_t overflow;
    int32_t speed;      /* of scrolling, in pixels a second */
    Rows smaller_sizes; /* for shrinking, the largest first */
    Rows translations;  /* patterns, and on a screen of cells every phrase */
    Rows items;         /* a list's */
    int32_t takes_keys; /* likewise */
    Rows links;         /* the actions of a list's or a choice's items */
    InputRules input;
} TextParameters;

static inline const TextParameters *text_of(const Field *field)
{
    return field->parameters;
}

/* The action that belongs to an item, or NULL. */
const char *text_find_action(const Field *field, const char *item);

/* For a FieldKind. */
bool text_is_valid(const ScreenFile *file, const ScreenField *layout);
unsigned text_version_needed(const void *parameters);

#endif
