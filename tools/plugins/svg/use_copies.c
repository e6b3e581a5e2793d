#include "tools/plugins/svg/use_copies.h"

#include <string.h>

#define ORIGINAL_ID "data-cfa-copy-of"

enum { ELEMENT_COST_BYTES = 2048 };

static GHashTable *index_by_id(xmlNode *root)
{
    GHashTable *by_id = g_hash_table_new(g_str_hash, g_str_equal);
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        const char *id = element_get(element, "id");
        if (id && !g_hash_table_contains(by_id, id))
            g_hash_table_insert(by_id, (void *)id, element);
    }
    return by_id;
}

/* A <use> inside its own target shows nothing. One nested too deeply is treated the same. */
static bool is_circular(const xmlNode *use, const char *id)
{
    int depth = 0;
    for (const xmlNode *above = use; above->type == XML_ELEMENT_NODE; above = above->parent)
        if (depth++ == DEPTH_MAX || g_strcmp0(element_get(above, "id"), id) == 0 ||
            g_strcmp0(element_get(above, ORIGINAL_ID), id) == 0)
            return true;
    return false;
}

static void count_growth(Document *document, xmlNode *copy)
{
    for (xmlNode *part = copy; part; part = element_next(part, copy)) {
        document_add_growth(document, ELEMENT_COST_BYTES);
        for (const xmlAttr *attribute = part->properties; attribute; attribute = attribute->next)
            document_add_growth(document, strlen(element_get(part, (const char *)attribute->name)));
    }
}

/*
 * Wraps the copy in a <g>, so that the copy keeps its id for the style sheet. A <symbol> or <svg>
 * cannot be wrapped, and gets the new id itself.
 */
static void add_copy(Document *document, xmlNode *use, xmlNode *target, unsigned number)
{
    xmlNode *copy = xmlDocCopyNode(target, use->doc, 1), *shown = copy;
    if (!element_is(target, "symbol") && !element_is(target, "svg")) {
        shown = xmlNewDocNode(use->doc, use->ns, BAD_CAST "g", NULL);
        element_set(shown, WRAPPER_MARK, "");
        xmlAddChild(shown, copy);
    }
    xmlAddChild(use, shown);
    count_growth(document, copy);

    char *link = g_strdup_printf("#cfa-copy-%u", number);
    element_set(shown, ORIGINAL_ID, element_get(target, "id"));
    element_set(shown, "id", link + 1);
    element_set(use, "href", link);
    g_free(link);
}

unsigned use_copies_make(Document *document)
{
    /* Copy from an unedited document, so that a <use> inside a target gets its own copy too. */
    xmlDoc *original = xmlCopyDoc(document->xml, 1);
    GHashTable *by_id = index_by_id(xmlDocGetRootElement(original));
    xmlNode *root = xmlDocGetRootElement(document->xml);
    unsigned count = 0;
    for (xmlNode *use = root; use && document_add_growth(document, 0);
         use = element_next(use, root)) {
        const char *link = element_is(use, "use") ? element_get(use, "href") : NULL;
        xmlNode *target = link && *link == '#' ? g_hash_table_lookup(by_id, link + 1) : NULL;
        if (target && !is_circular(use, link + 1))
            add_copy(document, use, target, ++count);
    }
    g_hash_table_destroy(by_id);
    xmlFreeDoc(original);
    return count;
}
