#include "tools/plugins/svg/cascade.h"

#include "tools/plugins/svg/selector.h"

enum { INLINE_RANK = 1 << 28, IMPORTANT_RANK = 1 << 29 };

typedef struct {
    bool (*is_wanted)(const char *property);
    GHashTable *values, *ranks; /* by property */
} CascadeWinners;

GArray *cascade_read_rules(const Document *document)
{
    GArray *rules = css_new_rules();
    xmlNode *root = xmlDocGetRootElement(document->xml);
    for (xmlNode *element = root; element; element = element_next(element, root)) {
        char *sheet = element_is(element, "style") ? (char *)xmlNodeGetContent(element) : NULL;
        if (sheet)
            css_parse_sheet(sheet, rules);
        xmlFree(sheet);
    }
    return rules;
}

static bool has_wanted(const CascadeWinners *winners, const GArray *declarations)
{
    for (guint i = 0; i < declarations->len; i++)
        if (winners->is_wanted(g_array_index(declarations, Declaration, i).property))
            return true;
    return false;
}

/* Of two declarations with the same rank, the later wins. */
static void apply_declarations(CascadeWinners *winners, const GArray *declarations, int specificity)
{
    for (guint i = 0; i < declarations->len; i++) {
        const Declaration *declaration = &g_array_index(declarations, Declaration, i);
        int rank = declaration->is_important ? specificity + IMPORTANT_RANK : specificity;
        if (!winners->is_wanted(declaration->property) ||
            rank < GPOINTER_TO_INT(g_hash_table_lookup(winners->ranks, declaration->property)))
            continue;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's way to store a number */
        g_hash_table_insert(winners->ranks, declaration->property, GINT_TO_POINTER(rank));
        g_hash_table_insert(winners->values, g_strdup(declaration->property),
                            g_strdup(declaration->value));
    }
}

static void apply_rule(CascadeWinners *winners, const CssRule *rule, xmlNode *element)
{
    for (guint i = 0; i < rule->selectors->len; i++) {
        const char *selector = g_ptr_array_index(rule->selectors, i);
        int specificity = selector_specificity(selector);
        if (specificity >= 0 && selector_matches(selector, element))
            apply_declarations(winners, rule->declarations, specificity);
    }
}

GHashTable *cascade_declared(const GArray *rules, xmlNode *element,
                             bool (*is_wanted)(const char *property))
{
    CascadeWinners winners = {is_wanted,
                              g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                              g_hash_table_new(g_str_hash, g_str_equal)};
    for (guint i = 0; i < rules->len; i++)
        if (has_wanted(&winners, g_array_index(rules, CssRule, i).declarations))
            apply_rule(&winners, &g_array_index(rules, CssRule, i), element);
    GArray *own = css_parse_declarations(element_get(element, "style"));
    apply_declarations(&winners, own, INLINE_RANK);
    g_hash_table_destroy(winners.ranks);
    g_array_unref(own);
    return winners.values;
}
