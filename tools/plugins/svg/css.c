#include "tools/plugins/svg/css.h"

#include <string.h>

const char *css_find(const char *text, const char *stops)
{
    int depth = 0;
    char quote = 0;
    for (; *text; text++) {
        if (*text == '\\' && text[1]) {
            text++;
        } else if (quote) {
            if (*text == quote)
                quote = 0;
        } else if (depth == 0 && strchr(stops, *text)) {
            break;
        } else if (*text == '"' || *text == '\'') {
            quote = *text;
        } else if (strchr("([{", *text)) {
            depth++;
        } else if (strchr(")]}", *text) && depth > 0) {
            depth--;
        }
    }
    return text;
}

static char *copy_trimmed(const char *start, const char *end)
{
    return g_strstrip(g_strndup(start, (gsize)(end - start)));
}

static char *without_comments(const char *text)
{
    GString *rest = g_string_new("");
    for (const char *start; (start = strstr(text, "/*")) != NULL;) {
        g_string_append_len(rest, text, start - text);
        const char *end = strstr(start + 2, "*/");
        text = end ? end + 2 : "";
    }
    return g_string_free(g_string_append(rest, text), FALSE);
}

static void clear_declaration(void *item)
{
    g_free(((Declaration *)item)->property);
    g_free(((Declaration *)item)->value);
}

static void add_declaration(GArray *declarations, const char *start, const char *colon,
                            const char *end)
{
    const char *mark = css_find(colon + 1, "!;");
    Declaration declaration = {copy_trimmed(start, colon), copy_trimmed(colon + 1, mark),
                               mark < end};
    if (!g_str_has_prefix(declaration.property, "--")) /* only variables have case */
        for (char *letter = declaration.property; *letter; letter++)
            *letter = g_ascii_tolower(*letter);
    g_array_append_val(declarations, declaration);
}

GArray *css_parse_declarations(const char *text)
{
    GArray *declarations = g_array_new(FALSE, FALSE, sizeof(Declaration));
    g_array_set_clear_func(declarations, clear_declaration);
    char *plain = without_comments(text);
    for (const char *start = plain; *start;) {
        const char *colon = css_find(start, ":;"), *end = css_find(colon, ";");
        if (*colon == ':')
            add_declaration(declarations, start, colon, end);
        start = *end ? end + 1 : end;
    }
    g_free(plain);
    return declarations;
}

static void clear_rule(void *item)
{
    g_free(((Rule *)item)->selector);
    g_array_unref(((Rule *)item)->declarations);
}

GArray *css_new_rules(void)
{
    GArray *rules = g_array_new(FALSE, FALSE, sizeof(Rule));
    g_array_set_clear_func(rules, clear_rule);
    return rules;
}

static void add_rules(Document *document, const char *selectors, const char *block, GArray *rules)
{
    GArray *declarations = css_parse_declarations(block);
    for (guint i = 0; i < declarations->len; i++) {
        const Declaration *declaration = &g_array_index(declarations, Declaration, i);
        omissions_check_style(document, declaration->property, declaration->value);
    }
    for (const char *start = selectors; *start;) {
        const char *end = css_find(start, ",");
        Rule rule = {copy_trimmed(start, end), 0, g_array_ref(declarations)};
        rule.specificity = selector_specificity(rule.selector);
        if (rule.specificity < 0 && strstr(block, "--"))
            document_warn(
                document,
                "CSS variables under the selector %.80s are not resolved; use a class or an id",
                rule.selector);
        g_array_append_val(rules, rule);
        start = *end ? end + 1 : end;
    }
    g_array_unref(declarations);
}

/* A still picture on a panel has no use for these. */
static bool is_idle_at_rule(const char *prelude)
{
    if (!g_str_has_prefix(prelude, "@media"))
        return g_str_has_prefix(prelude, "@charset") || g_str_has_prefix(prelude, "@namespace") ||
               strstr(prelude, "keyframes");
    return (strstr(prelude, "dark") || strstr(prelude, "print")) && !strchr(prelude, ',') &&
           !strstr(prelude, "not ");
}

void css_parse_sheet(Document *document, const char *text, GArray *rules)
{
    char *plain = without_comments(text);
    for (const char *start = plain; *start;) {
        const char *open = css_find(start, "{;"),
                   *end = *open == '{' ? css_find(open + 1, "}") : open;
        char *prelude = copy_trimmed(start, open);
        if (*prelude == '@' && !is_idle_at_rule(prelude)) {
            document_warn(
                document,
                "the CSS rule %.80s is ignored; write the styles out, and turn text into outlines",
                prelude);
        } else if (*prelude != '@' && *open == '{') {
            char *block = copy_trimmed(open + 1, end);
            add_rules(document, prelude, block, rules);
            g_free(block);
        }
        g_free(prelude);
        start = *end ? end + 1 : end;
    }
    g_free(plain);
}
