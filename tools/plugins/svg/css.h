/* Splitting CSS into rules and declarations. Values and selectors stay as text. */
#ifndef SVG_CSS_H
#define SVG_CSS_H

#include "formats/support/bytes.h" /* before GLib, which then replaces its CLAMP */

#include <glib.h>

typedef struct {
    char *property, *value;
    bool is_important;
} Declaration;

typedef struct {
    char *prelude;        /* the text before the braces: selectors, or an at-rule's start */
    GPtrArray *selectors; /* the prelude split at its commas; empty for an at-rule */
    GArray *declarations;
} CssRule;

/* Returns the first character of `stops` outside all quotes and brackets, or the text's end. */
const char *css_find(const char *text, const char *stops);

/* Parses "a: b; c: d", or NULL, into an array of Declaration. Free it with g_array_unref(). */
GArray *css_parse_declarations(const char *text);

/* Returns an empty array of CssRule. Free it with g_array_unref(). */
GArray *css_new_rules(void);
/* Appends a style sheet's rules to such an array. */
void css_parse_sheet(const char *text, GArray *rules);

static inline bool css_is_variable(const char *property)
{
    return property[0] == '-' && property[1] == '-';
}

#endif
