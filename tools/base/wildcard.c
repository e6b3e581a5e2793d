#include "tools/base/wildcard.h"

#include "formats/protocol/card_name.h"
#include "formats/support/utf8.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const char *folder;
    Path part;        /* what names in the folder must match */
    const char *rest; /* the remainder of the pattern, to match inside subfolders */
    FolderVisitor *visit;
    void *context;
    Buffer *case_warning;
} WildcardStep;

bool wildcard_is_in(const char *pattern)
{
    return strpbrk(pattern, "*?[") != NULL;
}

static bool is_in_set(const char *set, const char *end, uint32_t character)
{
    while (set < end) {
        uint32_t first = utf8_next(&set), last = first;
        if (*set == '-' && set + 1 < end) {
            set++;
            last = utf8_next(&set);
        }
        if (character >= first && character <= last)
            return true;
    }
    return false;
}

/* Consumes one pattern element (a literal, ? or [set]), and tests the character against it. */
static bool element_matches(const char **pattern, uint32_t character)
{
    uint32_t element = utf8_next(pattern);
    if (element != '[')
        return element == '?' || element == character;

    bool negated = **pattern == '!' || **pattern == '^';
    const char *set = negated ? *pattern + 1 : *pattern;
    const char *end = *set ? strchr(set + 1, ']') : NULL;
    if (!end)
        return character == '[';
    *pattern = end + 1;
    return is_in_set(set, end, character) != negated;
}

/* On a mismatch it backtracks to the latest * only, which then matches one more character. */
static bool wildcard_matches(const char *pattern, const char *name)
{
    const char *after_star = NULL, *resume = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = name;
        } else if (!*pattern || !element_matches(&pattern, utf8_next(&name))) {
            if (!after_star)
                return false;
            utf8_next(&resume);
            pattern = after_star;
            name = resume;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static Path in_lower_case(const char *text)
{
    Path lower = path_format("%s", text);
    for (char *letter = lower.text; *letter; letter++)
        *letter = (char)tolower((unsigned char)*letter);
    return lower;
}

bool wildcard_matches_any_case(const char *pattern, const char *name)
{
    return wildcard_matches(in_lower_case(pattern).text, in_lower_case(name).text);
}

static void warn_of_case(const WildcardStep *step, const char *path, bool matches_any_case)
{
    bool is_right_kind = path_is_folder(path) == (*step->rest != '\0');
    if (!step->case_warning || step->case_warning->size > 0 || !is_right_kind)
        return;
    buffer_printf(
        step->case_warning,
        "%s matches %s on %s, because of its case; rename it, so that every system builds the same",
        step->part.text, path,
        matches_any_case ? "Windows but not on Linux or macOS"
                         : "Linux and macOS but not on Windows");
}

/* NOLINTBEGIN(misc-no-recursion): each level has less of the pattern. */
static bool visit_entry(void *context, const char *name, const char *unused, cfa_error *error)
{
    const WildcardStep *step = context;
    Path path = path_join(step->folder, name);
    (void)unused;
    if (name_is_desktop_file(name))
        return true;
    bool matches_exactly = wildcard_matches(step->part.text, name);
    bool matches_any_case = wildcard_matches_any_case(step->part.text, name);
    if (matches_exactly != matches_any_case)
        warn_of_case(step, path.text, matches_any_case);
    if (!(disk_ignores_case() ? matches_any_case : matches_exactly))
        return true;
    if (*step->rest)
        return wildcard_visit(path.text, step->rest, step->visit, step->context, step->case_warning,
                              error);
    return path_is_folder(path.text) || step->visit(step->context, name, path.text, error);
}

bool wildcard_visit(const char *folder, const char *pattern, FolderVisitor *visit, void *context,
                    Buffer *case_warning, cfa_error *error)
{
    Path plain = path_format("%.*s", (int)strcspn(pattern, "*?["), pattern);
    const char *part = pattern + (path_basename(plain.text) - plain.text);
    Path start = path_join(folder, path_format("%.*s", (int)(part - pattern), pattern).text);
    const char *listed = *start.text ? start.text : ".";
    if (!path_is_folder(listed))
        return true;

    size_t length = strcspn(part, disk_separators());
    WildcardStep step = {start.text,    path_format("%.*s", (int)length, part),
                         part + length, visit,
                         context,       case_warning};
    step.rest += strspn(step.rest, disk_separators());
    return folder_visit(listed, visit_entry, &step, error);
}
/* NOLINTEND(misc-no-recursion) */

static bool store_path(void *store, const char *name, const char *path, cfa_error *error)
{
    (void)name;
    buffer_add_string(store, path);
    return buffer_check(store, error);
}

bool wildcard_expand(const StringList *arguments, Buffer *store, StringList *paths,
                     cfa_error *error)
{
    for (size_t i = 0; i < string_list_count(arguments); i++) {
        const char *argument = string_list_at(arguments, i);
        size_t before = store->size;
        if (wildcard_is_in(argument) && !path_exists(argument) &&
            !wildcard_visit("", argument, store_path, store, NULL, error))
            return false;
        if (store->size == before && !store_path(store, NULL, argument, error))
            return false;
    }
    for (const char *path = NULL; (path = buffer_next_string(store, path)) != NULL;)
        string_list_add(paths, path);
    return array_check(paths, error);
}
