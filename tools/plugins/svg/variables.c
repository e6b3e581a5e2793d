/*
 * We work out only the variables' values, and leave every other property's cascade to the renderer.
 * Elements with the same values form a scope, and carry its number in an attribute. Each rule
 * that uses a variable is written once for each scope, with a test of that attribute. The other
 * rules test the attribute too, so that all selectors gain the same specificity.
 */
#include "tools/plugins/svg/variables.h"

#include "tools/plugins/svg/cascade.h"
#include "tools/plugins/svg/selector.h"
#include "tools/plugins/svg/use_copies.h"

#include <string.h>

#define SCOPE_MARK "data-cfa-scope"

enum { NESTING_MAX = 32, CALL_COST_BYTES = 64 };

typedef struct Scope {
    const struct Scope *outer;
    GHashTable *declared; /* from a variable's name to its value as written */
    unsigned number;
} Scope;

typedef struct {
    Document *document;
    GArray *rules;
    GPtrArray *scopes;
    bool is_in_cycle; /* variables refer to each other; trying fallbacks could take for ever */
} Resolver;

static bool substitute(Resolver *resolver, const Scope *scope, const char *value, int nesting,
                       GString *out);

/* The scope whose declaration of a variable counts here; NULL if it has no value. */
static const Scope *find_owner(const Scope *scope, const char *name)
{
    for (; scope; scope = scope->outer) {
        const char *value = g_hash_table_lookup(scope->declared, name);
        if (value && strcmp(value, "inherit") != 0 && strcmp(value, "unset") != 0)
            return strcmp(value, "initial") == 0 ? NULL : scope;
    }
    return NULL;
}

/* `inside` is what stands between the brackets of var(): a name, and perhaps a fallback. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_MAX */
static bool substitute_call(Resolver *resolver, const Scope *scope, const char *inside, int nesting,
                            GString *out)
{
    const char *comma = css_find(inside, ",");
    char *name = g_strstrip(g_strndup(inside, (gsize)(comma - inside)));
    const Scope *owner = find_owner(scope, name);
    gsize length = out->len;
    bool ok = owner &&
              substitute(resolver, owner, g_hash_table_lookup(owner->declared, name), nesting, out);
    g_free(name);

    if (ok || !*comma || (resolver->is_in_cycle && nesting > 1))
        return ok;
    g_string_truncate(out, length);
    return substitute(resolver, scope, comma + 1 + strspn(comma + 1, " "), nesting, out);
}

/* False if a variable has no value. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than NESTING_MAX */
static bool substitute(Resolver *resolver, const Scope *scope, const char *value, int nesting,
                       GString *out)
{
    if (nesting > NESTING_MAX) {
        document_warn(resolver->document,
                      "a CSS variable depends on itself; give it a plain value");
        resolver->is_in_cycle = true;
        return false;
    }
    if (!document_add_growth(resolver->document, strlen(value) + CALL_COST_BYTES))
        return false;
    for (const char *call; (call = strstr(value, "var(")) != NULL;) {
        g_string_append_len(out, value, call - value);
        const char *start = call + strlen("var("), *end = css_find(start, ")");
        char *inside = g_strndup(start, (gsize)(end - start));
        bool ok = substitute_call(resolver, scope, inside, nesting + 1, out);
        if (nesting == 0)
            resolver->is_in_cycle = false;
        g_free(inside);
        if (!ok)
            return false;
        value = *end ? end + 1 : end;
    }
    g_string_append(out, value);
    return true;
}

/* Returns the value of `unset`, which a browser uses when a var() cannot be resolved. */
static const char *unset_value(const char *property)
{
    static const char *const not_inherited[][2] = {
        {"opacity", "1"},        {"stop-opacity", "1"},    {"flood-opacity", "1"},
        {"stop-color", "black"}, {"flood-color", "black"}, {"display", "inline"},
        {"clip-path", "none"},   {"mask", "none"},         {"filter", "none"},
        {"transform", "none"}};
    for (size_t i = 0; i < COUNT_OF(not_inherited); i++)
        if (strcmp(not_inherited[i][0], property) == 0)
            return not_inherited[i][1];
    return "inherit";
}

static char *resolve(Resolver *resolver, const Scope *scope, const char *property,
                     const char *value)
{
    GString *resolved = g_string_new("");
    if (!substitute(resolver, scope, value, 0, resolved))
        g_string_assign(resolved, unset_value(property));
    return g_string_free(resolved, FALSE);
}

static void write_declarations(Resolver *resolver, const Scope *scope, const GArray *declarations,
                               GString *out)
{
    for (guint i = 0; i < declarations->len; i++) {
        const Declaration *declaration = &g_array_index(declarations, Declaration, i);
        const char *property = declaration->property,
                   *weight = declaration->is_important ? " !important" : "";
        if (css_is_variable(property))
            continue;
        /*
         * The renderer skips a value of the wrong type, but a browser unsets the property if the
         * value came from a variable. Writing the unset value first has the same effect.
         */
        if (strstr(declaration->value, "var(") && !declaration->is_important)
            g_string_append_printf(out, "%s:%s;", property, unset_value(property));
        char *value = resolve(resolver, scope, property, declaration->value);
        g_string_append_printf(out, "%s:%s%s;", property, value, weight);
        g_free(value);
    }
}

static void resolve_attributes(Resolver *resolver, const Scope *scope, xmlNode *element)
{
    for (xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const char *name = (const char *)attribute->name, *value = element_get(element, name);
        if (attribute->ns || strcmp(name, "href") == 0 || !strstr(value, "var("))
            continue;
        GString *resolved = g_string_new("");
        if (strcmp(name, "style") == 0) {
            GArray *declarations = css_parse_declarations(value);
            write_declarations(resolver, scope, declarations, resolved);
            g_array_unref(declarations);
        } else if (!substitute(resolver, scope, value, 0, resolved)) {
            g_string_assign(resolved, unset_value(name));
        }
        element_set(element, name, resolved->str);
        g_string_free(resolved, TRUE);
    }
}

static void free_scope(void *scope)
{
    g_hash_table_destroy(((Scope *)scope)->declared);
    g_free(scope);
}

static const Scope *scope_of(Resolver *resolver, xmlNode *element, const Scope *outer)
{
    GHashTable *declared = cascade_declared(resolver->rules, element, css_is_variable);
    if (outer && g_hash_table_size(declared) == 0) {
        g_hash_table_destroy(declared);
        return outer;
    }
    Scope *scope = g_new(Scope, 1);
    *scope = (Scope){outer, declared, resolver->scopes->len};
    g_ptr_array_add(resolver->scopes, scope);
    return scope;
}

/* NOLINTNEXTLINE(misc-no-recursion): the document's depth is limited */
static void resolve_elements(Resolver *resolver, xmlNode *element, const Scope *scope)
{
    if (!element_get(element, WRAPPER_MARK)) {
        scope = scope_of(resolver, element, scope);
        resolve_attributes(resolver, scope, element);
        char number[16];
        snprintf(number, sizeof number, "%u", scope->number);
        element_set(element, SCOPE_MARK, number);
    }
    for (xmlNode *child = xmlFirstElementChild(element); child;
         child = xmlNextElementSibling(child))
        resolve_elements(resolver, child, scope);
}

static bool uses_variables(const CssRule *rule)
{
    for (guint i = 0; i < rule->declarations->len; i++)
        if (strstr(g_array_index(rule->declarations, Declaration, i).value, "var("))
            return true;
    return false;
}

static bool declares_variables(const CssRule *rule)
{
    for (guint i = 0; i < rule->declarations->len; i++)
        if (css_is_variable(g_array_index(rule->declarations, Declaration, i).property))
            return true;
    return false;
}

/* With a NULL `scope`, the rule is for every scope. */
static void write_rule(Resolver *resolver, const CssRule *rule, const Scope *scope, GString *sheet)
{
    document_add_growth(resolver->document, strlen(rule->prelude) + CALL_COST_BYTES);
    for (guint i = 0; i < rule->selectors->len; i++) {
        g_string_append_printf(sheet, "%s%s[" SCOPE_MARK, i > 0 ? "," : "",
                               (const char *)g_ptr_array_index(rule->selectors, i));
        if (scope)
            g_string_append_printf(sheet, "='%u'", scope->number);
        g_string_append(sheet, "]");
    }
    g_string_append_printf(sheet, "%s{", rule->selectors->len > 0 ? "" : rule->prelude);
    write_declarations(resolver, scope, rule->declarations, sheet);
    g_string_append(sheet, "}\n");
}

static void replace_style_sheets(Resolver *resolver, xmlNode *root)
{
    GString *sheet = g_string_new("");
    for (guint i = 0; i < resolver->rules->len && document_add_growth(resolver->document, 0); i++) {
        const CssRule *rule = &g_array_index(resolver->rules, CssRule, i);
        bool is_by_scope = uses_variables(rule);
        if (!is_by_scope && *rule->prelude)
            write_rule(resolver, rule, NULL, sheet);
        if (is_by_scope)
            for (guint number = 0; number < resolver->scopes->len; number++)
                write_rule(resolver, rule, g_ptr_array_index(resolver->scopes, number), sheet);
    }
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        if (!element_is(element, "style"))
            continue;
        xmlNodeSetContent(element, NULL);
        xmlNodeAddContent(element, BAD_CAST sheet->str);
        g_string_truncate(sheet, 0); /* the first <style> gets all the rules */
    }
    g_string_free(sheet, TRUE);
}

/* NOLINTNEXTLINE(misc-no-recursion): the document's depth is limited */
static bool has_variables_below(const Resolver *resolver, xmlNode *parent)
{
    bool found = false;
    for (xmlNode *child = xmlFirstElementChild(parent); child && !found;
         child = xmlNextElementSibling(child)) {
        GHashTable *declared = cascade_declared(resolver->rules, child, css_is_variable);
        found = g_hash_table_size(declared) > 0 || has_variables_below(resolver, child);
        g_hash_table_destroy(declared);
    }
    return found;
}

/* A copy has other ancestors than its original, and a copied <symbol> has another id. */
static bool may_match_copies_wrongly(const char *selector, xmlNode *root)
{
    if (strcmp(selector, ":root") != 0 && *css_find(selector, " \t\r\n>+~:"))
        return true;
    for (xmlNode *element = root; strchr(selector, '#') && element;
         element = element_next(element, root))
        if (element_is(element, "symbol") && element_get(element, "id") &&
            strstr(selector, element_get(element, "id")))
            return true;
    return false;
}

static void warn_of_selectors(const Resolver *resolver, xmlNode *root, bool has_copies)
{
    for (guint i = 0; i < resolver->rules->len; i++) {
        const CssRule *rule = &g_array_index(resolver->rules, CssRule, i);
        for (guint position = 0; position < rule->selectors->len; position++) {
            const char *selector = g_ptr_array_index(rule->selectors, position);
            if (declares_variables(rule) && selector_specificity(selector) < 0)
                document_warn(
                    resolver->document,
                    "CSS variables under the selector %.80s are not resolved; use a class or an id",
                    selector);
            else if (has_copies && may_match_copies_wrongly(selector, root))
                document_warn(resolver->document,
                              "with CSS variables, the selector %.80s may style what a <use> shows "
                              "wrongly; use a class",
                              selector);
        }
    }
}

static bool mentions_variables(const GArray *rules, xmlNode *root)
{
    for (guint i = 0; i < rules->len; i++)
        if (uses_variables(&g_array_index(rules, CssRule, i)))
            return true;
    for (xmlNode *element = root; element; element = element_next(element, root))
        for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
            if (strstr(element_get(element, (const char *)attribute->name), "var("))
                return true;
    return false;
}

void variables_resolve(Document *document)
{
    xmlNode *root = xmlDocGetRootElement(document->xml);
    Resolver resolver = {document, cascade_read_rules(document),
                         g_ptr_array_new_with_free_func(free_scope), false};
    if (mentions_variables(resolver.rules, root)) {
        bool has_copies = has_variables_below(&resolver, root) && use_copies_make(document) > 0;
        warn_of_selectors(&resolver, root, has_copies);
        resolve_elements(&resolver, root, NULL);
        replace_style_sheets(&resolver, root);
    }
    g_ptr_array_unref(resolver.scopes);
    g_array_unref(resolver.rules);
}
