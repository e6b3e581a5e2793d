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
    char *prelude;        /* all before the braces: a list of selectors, or an at-rule's start */
    GPtrArray *selectors; /* of that list; none for an at-rule */
    GArray *declarations;
} CssRule;

/* Finds the first of `stops` that is outside all quotes and brackets; else the end. */
const char *css_find(const char *text, const char *stops);

/* An array of Declaration, which frees them with itself. `text` may be NULL. */
GArray *css_parse_declarations(const char *text);

/* An array of CssRule, likewise, to which style sheets are added. */
GArray *css_new_rules(void);
void css_parse_sheet(const char *text, GArray *rules);

static inline bool css_is_variable(const char *property)
{
    return property[0] == '-' && property[1] == '-';
}

#endif
