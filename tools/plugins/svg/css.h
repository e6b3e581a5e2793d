/* As much of CSS as it takes to tell which declaration an element gets. */
#ifndef SVG_CSS_H
#define SVG_CSS_H

#include "tools/plugins/svg/document.h"

typedef struct {
    char *property, *value;
    bool is_important;
} Declaration;

typedef struct {
    char *selector; /* one of a list */
    int specificity;
    GArray *declarations;
} Rule;

/* Finds the first of `stops` that is outside all quotes and brackets; else the end. */
const char *css_find(const char *text, const char *stops);
/* An array of Declaration, which frees them with itself. */
GArray *css_parse_declarations(const char *text);
/* An array of Rule, likewise, to which style sheets are added. */
GArray *css_new_rules(void);
void css_parse_sheet(Document *document, const char *text, GArray *rules);

/* selector.c. Negative for a selector that we cannot match. */
int selector_specificity(const char *selector);
bool selector_matches(const char *selector, xmlNode *element);

#endif
