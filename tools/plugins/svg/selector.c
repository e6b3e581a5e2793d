#include "tools/plugins/svg/selector.h"

#include "tools/plugins/svg/css.h"

#include <string.h>

#define BLANKS " \t\r\n"

enum { PARTS_MAX = 16, ID_WEIGHT = 1 << 16, CLASS_WEIGHT = 1 << 8 };

static size_t name_length(const char *text)
{
    size_t length = 0;
    while (g_ascii_isalnum(text[length]) || text[length] == '-' || text[length] == '_' ||
           (unsigned char)text[length] >= 0x80)
        length++;
    return length;
}

/* Returns the length of one test of an element, such as ".plate"; 0 if it is not supported. */
static size_t test_length(const char *text)
{
    if (*text == '*')
        return 1;
    if (g_str_has_prefix(text, ":root"))
        return strlen(":root");
    if (*text == '.' || *text == '#')
        return name_length(text + 1) ? 1 + name_length(text + 1) : 0;
    if (*text != '[')
        return name_length(text);
    const char *after_name = text + 1 + name_length(text + 1), *end = css_find(after_name, "]");
    /* A blank could lead to a flag, as in [class=a i]. */
    bool is_plain =
        after_name == end || (*after_name == '=' && css_find(after_name, BLANKS "]") == end);
    return *end && is_plain ? (size_t)(end + 1 - text) : 0;
}

int selector_specificity(const char *selector)
{
    int specificity = 0;
    for (int parts = 0; *selector; parts++) {
        size_t length = test_length(selector);
        if (length == 0 || parts == PARTS_MAX)
            return -1;
        if (*selector == '#')
            specificity += ID_WEIGHT;
        else if (strchr(".:[", *selector))
            specificity += CLASS_WEIGHT;
        else if (*selector != '*')
            specificity++;
        selector += length + strspn(selector + length, BLANKS ">");
    }
    return specificity;
}

static bool equals(const char *text, const char *part, size_t length)
{
    return text && strlen(text) == length && strncmp(text, part, length) == 0;
}

static bool has_word(const char *words, const char *word, size_t length)
{
    while (words && *words) {
        words += strspn(words, BLANKS);
        if (strcspn(words, BLANKS) == length && strncmp(words, word, length) == 0)
            return true;
        words += strcspn(words, BLANKS);
    }
    return false;
}

/* [name], or [name=value] with or without quotes. */
static bool has_attribute(const xmlNode *element, const char *test, size_t length)
{
    char *name = g_strndup(test + 1, name_length(test + 1));
    const char *actual = element_get(element, name), *value = test + 1 + strlen(name),
               *end = test + length - 1;
    g_free(name);
    if (value++ == end)
        return actual != NULL;
    if (end - value >= 2 && strchr("\"'", *value))
        return equals(actual, value + 1, (size_t)(end - value) - 2);
    return equals(actual, value, (size_t)(end - value));
}

static bool matches_test(const xmlNode *element, const char *test, size_t length)
{
    switch (*test) {
    case '*':
        return true;
    case ':':
        return element->parent->type != XML_ELEMENT_NODE;
    case '#':
        return equals(element_get(element, "id"), test + 1, length - 1);
    case '.':
        return has_word(element_get(element, "class"), test + 1, length - 1);
    case '[':
        return has_attribute(element, test, length);
    default:
        return equals((const char *)element->name, test, length);
    }
}

static bool matches_compound(const xmlNode *element, const char *tests)
{
    for (; *tests && !strchr(BLANKS ">", *tests); tests += test_length(tests))
        if (!matches_test(element, tests, test_length(tests)))
            return false;
    return true;
}

bool selector_matches(const char *selector, xmlNode *element)
{
    /* Splits into compound selectors. Bit i of `parents` is set if a > follows compound i. */
    const char *compounds[PARTS_MAX];
    unsigned count = 0, parents = 0;
    for (const char *at = selector; *at && count < PARTS_MAX; count++) {
        compounds[count] = at;
        at = css_find(at, BLANKS ">");
        size_t gap = strspn(at, BLANKS ">");
        if (memchr(at, '>', gap))
            parents |= 1U << count;
        at += gap;
    }
    if (count == 0)
        return false;

    /* Walks up the ancestors. `wanted` has a bit for each compound that `element` may match. */
    for (unsigned wanted = 1U << (count - 1); wanted && element->type == XML_ELEMENT_NODE;
         element = element->parent) {
        unsigned next = wanted & ~parents & ~(1U << (count - 1));
        for (unsigned i = 0; i < count; i++) {
            if (!(wanted >> i & 1) || !matches_compound(element, compounds[i]))
                continue;
            if (i == 0)
                return true;
            next |= 1U << (i - 1);
        }
        wanted = next;
    }
    return false;
}
