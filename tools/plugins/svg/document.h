/*
 * An SVG before librsvg sees it. We do for it what a browser would and librsvg does not, and warn
 * of the rest. GLib ends the program when memory runs out, here as inside librsvg.
 */
#ifndef SVG_DOCUMENT_H
#define SVG_DOCUMENT_H

#include "tools/convert/decode/svg_plugin.h"

#include <glib.h>
#include <libxml/tree.h>

enum { DEPTH_MAX = 256 };

typedef struct {
    const SvgHost *host;
    xmlDoc *xml;
    GHashTable *told;      /* the warnings so far */
    size_t expanded_bytes; /* by entities, variables and linked files */
} Document;

/* document.c. Close it even on failure. */
bool document_parse(Document *document, Span file, const SvgHost *host, cfa_error *error);
void document_close(Document *document);
/* Says each thing once. */
void document_warn(Document *document, const char *format, ...) PRINTF_LIKE(2);
/* Counts bytes that the file does not hold itself. False once they pass the limit. */
bool document_may_grow(Document *document, size_t bytes);
bool document_check_growth(const Document *document, cfa_error *error);

bool element_is(const xmlNode *node, const char *name);
/* Borrowed until it is set again; NULL when absent. Any namespace will do. */
const char *element_get(const xmlNode *element, const char *name);
void element_set(xmlNode *element, const char *name, const char *value);
/* The next element in the file's order that is inside `top`; else NULL. */
xmlNode *element_next(xmlNode *element, const xmlNode *top);

#endif
