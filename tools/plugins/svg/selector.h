/* Simple CSS selectors: types, classes, ids, attributes and :root, joined by spaces or by >. */
#ifndef SVG_SELECTOR_H
#define SVG_SELECTOR_H

#include "tools/plugins/svg/document.h"

/* Negative for a selector that is not simple. */
int selector_specificity(const char *selector);

/* Only for a simple selector. */
bool selector_matches(const char *selector, xmlNode *element);

#endif
