/* The cascade, run for two things alone: CSS variables, which librsvg lacks, and the fonts of text.
 */
#include "tools/plugins/svg/css.h"

#include <string.h>

enum { NESTING_MAX = 32, INLINE_RANK = 1 << 28, IMPORTANT_RANK = 1 << 29, COPY_COST_BYTES = 2048 };

typedef struct {
    Document *document;
    GArray *rules;
    bool has_variables;
} Cascade;

typedef struct {
    const Declaration *declaration;
    int rank;
} Winner;

typedef struct Scope {
    const struct Scope *outer;
    GHashTable *winners; /* by property */
    bool is_copy;        /* whose rules librsvg would not find, as its id has changed */
} Scope;

static void offer(Scope *scope, const GArray *declarations, int rank)
{
    for (guint i = 0; i < declarations->len; i++) {
        const Declaration *declaration = &g_array_index(declarations, Declaration, i);
        Winner offered = {declaration, declaration->is_important ? rank + IMPORTANT_RANK : rank};
        Winner *winner = g_hash_table_lookup(scope->winners, declaration->property);
        if (!winner) {
            winner = g_new0(Winner, 1);
            g_hash_table_insert(scope->winners, declaration->property, winner);
        }
        if (offered.rank >= winner->rank)
            *winner = offered;
    }
}

static const char *declared(const Scope *scope, const char *property)
{
    const Winner *winner = g_hash_table_lookup(scope->winners, property);
    return winner ? winner->declaration->value : NULL;
}

static bool substitute(Cascade *cascade, const Scope *scope, const char *value, int nesting,
                       GString *out);

/* What is inside var( ): a name, and perhaps a fallback. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_MAX */
static bool substitute_one(Cascade *cascade, const Scope *scope, const char *inside, int nesting,
                           GString *out)
{
    const char *comma = css_find(inside, ",");
    char *name = g_strstrip(g_strndup(inside, (gsize)(comma - inside)));
    const Scope *owner = scope;
    while (owner && !declared(owner, name))
        owner = owner->outer;
    gsize length = out->len;
    bool ok = owner && substitute(cascade, owner, declared(owner, name), nesting, out);
    g_free(name);
    if (ok || !*comma)
        return ok;
    g_string_truncate(out, length);
    return substitute(cascade, scope, comma + 1 + strspn(comma + 1, " "), nesting, out);
}

/* False if a variable has no value, or is its own. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_MAX */
static bool substitute(Cascade *cascade, const Scope *scope, const char *value, int nesting,
                       GString *out)
{
    if (nesting > NESTING_MAX || !document_may_grow(cascade->document, strlen(value) + 64))
        return false;
    for (const char *call; (call = strstr(value, "var(")) != NULL;) {
        g_string_append_len(out, value, call - value);
        const char *start = call + strlen("var("), *end = css_find(start, ")");
        char *inside = g_strndup(start, (gsize)(end - start));
        bool ok = substitute_one(cascade, scope, inside, nesting + 1, out);
        g_free(inside);
        if (!ok)
            return false;
        value = *end ? end + 1 : end;
    }
    g_string_append(out, value);
    return true;
}

/* As in a browser, a value that cannot be worked out leaves the property to be inherited. */
static char *resolve(Cascade *cascade, const Scope *scope, const char *property, const char *value)
{
    GString *resolved = g_string_new("");
    if (!substitute(cascade, scope, value, 0, resolved))
        g_string_assign(resolved, "inherit");
    omissions_check_style(cascade->document, property, resolved->str);
    return g_string_free(resolved, FALSE);
}

static void resolve_attributes(Cascade *cascade, const Scope *scope, xmlNode *element)
{
    for (xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name, *value = element_get(element, name);
        if (attribute->ns || strcmp(name, "style") == 0 || strcmp(name, "href") == 0 ||
            !strstr(value, "var(--"))
            continue;
        char *resolved = resolve(cascade, scope, name, value);
        element_set(element, name, resolved);
        g_free(resolved);
    }
}

/* Each goes last in the element's own style, where it wins again. */
static void resolve_winners(Cascade *cascade, const Scope *scope, xmlNode *element)
{
    const char *own = element_get(element, "style");
    GString *style = g_string_new(own);
    gsize length = style->len;
    GHashTableIter position;
    g_hash_table_iter_init(&position, scope->winners);
    for (void *winner; g_hash_table_iter_next(&position, NULL, &winner);) {
        const Declaration *declaration = ((Winner *)winner)->declaration;
        if (g_str_has_prefix(declaration->property, "--") ||
            (!scope->is_copy && !strstr(declaration->value, "var(")))
            continue;
        char *resolved = resolve(cascade, scope, declaration->property, declaration->value);
        g_string_append_printf(style, ";%s:%s !important", declaration->property, resolved);
        g_free(resolved);
    }
    if (style->len > length)
        element_set(element, "style", style->str);
    g_string_free(style, TRUE);
}

/* In the `font` shorthand, the families follow the size. */
static const char *families_in_shorthand(const char *font)
{
    const char *families = NULL;
    for (const char *word = font; *word && !strchr("\"',", *word); word += strspn(word, " ")) {
        size_t length = strcspn(word, " ,");
        if (g_ascii_isdigit(*word) || *word == '.' || *word == '/')
            families = word + length;
        word += length;
    }
    return families;
}

/* NULL if the element inherits them. */
static char *own_families(Cascade *cascade, const Scope *scope, const xmlNode *element)
{
    const char *families = declared(scope, "font-family");
    if (!families && declared(scope, "font"))
        families = families_in_shorthand(declared(scope, "font"));
    if (!families)
        families = element_get(element, "font-family");
    return families && strcmp(families, "inherit") != 0
               ? resolve(cascade, scope, "font-family", families)
               : NULL;
}

static bool has_words(const xmlNode *element)
{
    if (!element_is(element, "text") && !element_is(element, "tspan"))
        return false;
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_TEXT_NODE && !xmlIsBlankNode(child))
            return true;
    return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): the document's depth is limited */
static void visit(Cascade *cascade, xmlNode *element, const Scope *outer, const char *families)
{
    Scope scope = {outer, g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free),
                   (outer && outer->is_copy) || element_get(element, FORMER_ID)};
    bool matters = cascade->has_variables || xmlFirstElementChild(element) || has_words(element);
    for (guint i = 0; matters && i < cascade->rules->len; i++) {
        const Rule *rule = &g_array_index(cascade->rules, Rule, i);
        if (rule->specificity >= 0 && selector_matches(rule->selector, element))
            offer(&scope, rule->declarations, rule->specificity);
    }
    const char *style = element_get(element, "style");
    GArray *own = css_parse_declarations(style ? style : "");
    offer(&scope, own, INLINE_RANK);
    for (guint i = 0; i < own->len; i++)
        omissions_check_style(cascade->document, g_array_index(own, Declaration, i).property,
                              g_array_index(own, Declaration, i).value);

    if (cascade->has_variables) {
        resolve_attributes(cascade, &scope, element);
        resolve_winners(cascade, &scope, element);
    }
    char *changed = own_families(cascade, &scope, element);
    if (changed)
        families = changed;
    if (families && has_words(element))
        omissions_check_font(cascade->document, families);
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        if (!element_is(child, "foreignObject") && !element_is(child, "metadata"))
            visit(cascade, child, &scope, families);
    g_free(changed);
    g_hash_table_destroy(scope.winners);
    g_array_unref(own);
}

static bool is_within(const xmlNode *element, const xmlNode *ancestor)
{
    for (int depth = 0; element && depth < DEPTH_MAX; element = element->parent, depth++)
        if (element == ancestor)
            return true;
    return element != NULL; /* so deep that it may be a circle */
}

/* What <use> shows takes its variables from the <use>, so each gets a copy inside itself. */
static void copy_used(Cascade *cascade, xmlNode *root)
{
    GHashTable *by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (xmlNode *element = root; element; element = element_next(element, root))
        if (element_get(element, "id") && !g_hash_table_contains(by_id, element_get(element, "id")))
            g_hash_table_insert(by_id, g_strdup(element_get(element, "id")), element);

    unsigned copies = 0;
    for (xmlNode *use = root; use && document_may_grow(cascade->document, 0);
         use = element_next(use, root)) {
        const char *link =
            element_is(use, "use") && !xmlFirstElementChild(use) ? element_get(use, "href") : NULL;
        xmlNode *target = link && *link == '#' ? g_hash_table_lookup(by_id, link + 1) : NULL;
        if (!target || is_within(use, target))
            continue;
        xmlNode *copy = xmlAddChild(use, xmlDocCopyNode(target, use->doc, 1));
        for (xmlNode *part = copy; part; part = element_next(part, copy))
            for (const xmlAttr *attribute = part->properties; attribute;
                 attribute = attribute->next)
                document_may_grow(cascade->document,
                                  COPY_COST_BYTES +
                                      strlen(element_get(part, (const char *)attribute->name)));
        char *new_link = g_strdup_printf("#cfa-copy-%u", ++copies);
        element_set(copy, FORMER_ID, link + 1);
        element_set(copy, "id", new_link + 1);
        element_set(use, "href", new_link);
        g_free(new_link);
    }
    g_hash_table_destroy(by_id);
}

static void read_sheets(Cascade *cascade, xmlNode *root)
{
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
            if (strstr(element_get(element, (const char *)attribute->name), "var("))
                cascade->has_variables = true;
        char *sheet = element_is(element, "style") ? (char *)xmlNodeGetContent(element) : NULL;
        if (!sheet)
            continue;
        css_parse_sheet(cascade->document, sheet, cascade->rules);
        if (strstr(sheet, "var("))
            cascade->has_variables = true;
        xmlFree(sheet);
    }
}

void styles_resolve(Document *document)
{
    xmlNode *root = xmlDocGetRootElement(document->xml);
    Cascade cascade = {document, css_new_rules(), false};
    read_sheets(&cascade, root);
    if (cascade.has_variables)
        copy_used(&cascade, root);
    visit(&cascade, root, NULL, NULL);
    g_array_unref(cascade.rules);
}
