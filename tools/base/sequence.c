#include "tools/base/sequence.h"
#include "tools/base/wildcard.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

typedef struct {
    const char *pattern;
    FolderVisitor *visit;
    void *context;
} Filter;

typedef struct {
    const char *pattern;
    long count, lowest, highest;
} Census;

bool path_is_sequence(const char *path)
{
    const char *percent = strchr(path_basename(path), '%');
    return percent && percent[1 + strspn(percent + 1, DIGITS)] == 'd' && !path_exists(path);
}

Path sequence_member(const char *pattern, long number)
{
    const char *percent = strchr(path_basename(pattern), '%');
    char *after;
    long width = strtol(percent + 1, &after, 10);
    return path_format("%.*s%0*ld%s", (int)(percent - pattern), pattern, (int)MIN_OF(width, 255),
                       number, after + 1);
}

/* The name's number, or -1 if the pattern would never give this name. */
static long number_in(const char *pattern, const char *name)
{
    pattern = path_basename(pattern);
    size_t before = strcspn(pattern, "%");
    long number = strlen(name) > before ? strtol(name + before, NULL, 10) : -1;
    if (number < 0 || strcmp(name, sequence_member(pattern, number).text) != 0)
        return -1;
    return number;
}

static bool visit_member(void *context, const char *name, const char *path, cfa_error *error)
{
    const Filter *filter = context;
    if (number_in(filter->pattern, name) < 0)
        return true;
    return filter->visit(filter->context, name, path, error);
}

bool sequence_visit(const char *pattern, FolderVisitor *visit, void *context, cfa_error *error)
{
    Path folder = path_folder(pattern);
    return folder_visit(*folder.text ? folder.text : ".", visit_member,
                        &(Filter){pattern, visit, context}, error);
}

static bool count_member(void *context, const char *name, const char *path, cfa_error *error)
{
    Census *census = context;
    long number = number_in(census->pattern, name);
    (void)path, (void)error;
    census->lowest = census->count++ ? MIN_OF(census->lowest, number) : number;
    census->highest = MAX_OF(census->highest, number);
    return true;
}

bool sequence_check(const char *pattern, long *first, long *count, cfa_error *error)
{
    Census census = {.pattern = pattern};
    if (!sequence_visit(pattern, count_member, &census, error))
        return false;
    *first = census.lowest;
    *count = census.count;
    if (census.count == 0)
        return fail_data(error, "no file is called %s, or matches it as a numbered sequence",
                         pattern);
    if (census.highest - census.lowest != census.count - 1)
        return fail_data(
            error,
            "%s has only %ld of the numbers from %ld to %ld; fill the gaps, or renumber "
            "the files",
            pattern, census.count, census.lowest, census.highest);
    return true;
}

Path sequence_around(const char *path, long least)
{
    const char *name = path_basename(path), *end = path_extension(name), *start = end;
    while (start > name && strchr(DIGITS, start[-1]))
        start--;
    if (start == end || strchr(name, '%'))
        return (Path){""};
    /* Without padding if that takes in all the files, as it does for 8, 9, 10. */
    Path best = {""};
    long most = least - 1;
    const Path patterns[] = {
        path_format("%.*s%%d%s", (int)(start - path), path, end),
        path_format("%.*s%%0%dd%s", (int)(start - path), path, (int)(end - start), end)};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        Census census = {.pattern = patterns[i].text};
        cfa_error ignored;
        if (number_in(census.pattern, name) < 0 ||
            !sequence_visit(census.pattern, count_member, &census, &ignored))
            continue;
        if (census.count > most && census.highest - census.lowest == census.count - 1) {
            most = census.count;
            best = patterns[i];
        }
    }
    return best;
}

bool path_is_pattern(const char *path)
{
    return path_is_sequence(path) || (wildcard_is_in(path) && !path_exists(path));
}

/* A folder that exists is no wildcard, whatever its name has in it. */
Path pattern_folder(const char *pattern)
{
    Path folder = path_folder(pattern);
    while (wildcard_is_in(folder.text) && !path_is_folder(folder.text))
        folder = path_folder(folder.text);
    return folder;
}

bool pattern_visit(const char *pattern, FolderVisitor *visit, void *context, cfa_error *error)
{
    if (path_is_sequence(pattern))
        return sequence_visit(pattern, visit, context, error);
    Path folder = pattern_folder(pattern);
    const char *rest = pattern + strlen(folder.text);
    return wildcard_visit(folder.text, rest + strspn(rest, disk_separators()), visit, context,
                          error);
}
