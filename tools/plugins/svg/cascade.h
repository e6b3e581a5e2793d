/*
 * Which declaration an element gets, going by simple selectors alone. librsvg runs the real
 * cascade; this one serves only for the values of variables, and to check fonts.
 */
#ifndef SVG_CASCADE_H
#define SVG_CASCADE_H

#include "tools/plugins/svg/css.h"
#include "tools/plugins/svg/document.h"

/* The rules of all the document's <style> elements. Free them with g_array_unref(). */
GArray *cascade_read_rules(const Document *document);

/* A new table from property to value, for the properties that `is_wanted` accepts. */
GHashTable *cascade_declared(const GArray *rules, xmlNode *element,
                             bool (*is_wanted)(const char *property));

#endif
