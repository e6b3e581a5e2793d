/* Simple CSS selectors: types, classes, ids, attributes and :root, joined by spaces or by >. */
#ifndef SVG_SELECTOR_H
#define SVG_SELECTOR_H

#include "tools/plugins/svg/document.h"

/* Returns the CSS specificity as one number, or -1 if the selector is not a simple one. */
int selector_specificity(const char *selector);

/* The selector must be a simple one: check with selector_specificity() first. */
bool selector_matches(const char *selector, xmlNode *element);

#endif
