#include "tools/base/wildcard.h"

#include "formats/protocol/card_name.h"
#include "formats/support/utf8.h"

#include <string.h>

typedef struct {
    const char *folder;
    Path part;        /* what names in the folder must match */
    const char *rest; /* of the pattern, for what is below them */
    FolderVisitor *visit;
    void *context;
} Level;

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

/* Takes one element other than * off the pattern. */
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

/* After a mismatch, only the latest * needs to take one more character. */
bool wildcard_matches(const char *pattern, const char *name)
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

/* NOLINTBEGIN(misc-no-recursion): each level has less of the pattern. */
static bool visit_entry(void *context, const char *name, const char *unused, cfa_error *error)
{
    const Level *level = context;
    Path path = path_join(level->folder, name);
    (void)unused;
    if (name_is_litter(name) || !wildcard_matches(level->part.text, name))
        return true;
    if (*level->rest)
        return wildcard_visit(path.text, level->rest, level->visit, level->context, error);
    return path_is_folder(path.text) || level->visit(level->context, name, path.text, error);
}

bool wildcard_visit(const char *folder, const char *pattern, FolderVisitor *visit, void *context,
                    cfa_error *error)
{
    Path plain = path_format("%.*s", (int)strcspn(pattern, "*?["), pattern);
    const char *part = pattern + (path_basename(plain.text) - plain.text);
    Path start = path_join(folder, path_format("%.*s", (int)(part - pattern), pattern).text);
    const char *listed = *start.text ? start.text : ".";
    if (!path_is_folder(listed))
        return true;

    size_t length = strcspn(part, disk_separators());
    Level level = {start.text, path_format("%.*s", (int)length, part), part + length, visit,
                   context};
    level.rest += strspn(level.rest, disk_separators());
    return folder_visit(listed, visit_entry, &level, error);
}
/* NOLINTEND(misc-no-recursion) */
