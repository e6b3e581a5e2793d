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
    if (!css_is_variable(declaration.property)) /* only variables are case-sensitive */
        for (char *letter = declaration.property; *letter; letter++)
            *letter = g_ascii_tolower(*letter);
    g_array_append_val(declarations, declaration);
}

GArray *css_parse_declarations(const char *text)
{
    GArray *declarations = g_array_new(FALSE, FALSE, sizeof(Declaration));
    g_array_set_clear_func(declarations, clear_declaration);
    char *plain = without_comments(text ? text : "");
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
    g_free(((CssRule *)item)->prelude);
    g_ptr_array_unref(((CssRule *)item)->selectors);
    g_array_unref(((CssRule *)item)->declarations);
}

GArray *css_new_rules(void)
{
    GArray *rules = g_array_new(FALSE, FALSE, sizeof(CssRule));
    g_array_set_clear_func(rules, clear_rule);
    return rules;
}

static CssRule parse_rule(const char *start, const char *open, const char *end)
{
    CssRule rule = {copy_trimmed(start, open), g_ptr_array_new_with_free_func(g_free), NULL};
    bool has_selectors = *rule.prelude != '@' && *open == '{';
    if (has_selectors)
        for (const char *selector = rule.prelude; *selector;) {
            const char *comma = css_find(selector, ",");
            g_ptr_array_add(rule.selectors, copy_trimmed(selector, comma));
            selector = *comma ? comma + 1 : comma;
        }
    char *block = has_selectors ? copy_trimmed(open + 1, end) : NULL;
    rule.declarations = css_parse_declarations(block);
    g_free(block);
    return rule;
}

void css_parse_sheet(const char *text, GArray *rules)
{
    char *plain = without_comments(text);
    for (const char *start = plain; *start;) {
        const char *open = css_find(start, "{;");
        const char *end = *open == '{' ? css_find(open + 1, "}") : open;
        CssRule rule = parse_rule(start, open, end);
        g_array_append_val(rules, rule);
        start = *end ? end + 1 : end;
    }
    g_free(plain);
}
