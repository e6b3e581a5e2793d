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

/* On a copy that has had to take another id. */
#define FORMER_ID "data-former-id"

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

/* links.c: puts linked pictures into the document. */
void links_embed(Document *document);
/* Only asks the host for the linked files. */
void links_list(Document *document);
/* styles.c: resolves CSS variables, and checks the styles and fonts. */
void styles_resolve(Document *document);
/* omissions.c: warns of what librsvg leaves out. */
void omissions_check_elements(Document *document);
void omissions_check_style(Document *document, const char *property, const char *value);
void omissions_check_font(Document *document, const char *families);

#endif
