#include "tools/base/sequence.h"
#include "tools/base/wildcard.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

typedef struct {
    const char *pattern;
    FolderVisitor *visit;
    void *context;
} SequenceVisit;

typedef struct {
    const char *pattern;
    long count, lowest, highest;
} NumberRange;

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
    const SequenceVisit *filter = context;
    if (number_in(filter->pattern, name) < 0)
        return true;
    return filter->visit(filter->context, name, path, error);
}

static bool sequence_visit(const char *pattern, FolderVisitor *visit, void *context,
                           cfa_error *error)
{
    Path folder = path_folder(pattern);
    return folder_visit(*folder.text ? folder.text : ".", visit_member,
                        &(SequenceVisit){pattern, visit, context}, error);
}

static bool count_member(void *context, const char *name, const char *path, cfa_error *error)
{
    NumberRange *range = context;
    long number = number_in(range->pattern, name);
    (void)path, (void)error;
    range->lowest = range->count++ ? MIN_OF(range->lowest, number) : number;
    range->highest = MAX_OF(range->highest, number);
    return true;
}

bool sequence_check(const char *pattern, long *first, long *count, cfa_error *error)
{
    NumberRange range = {.pattern = pattern};
    if (!sequence_visit(pattern, count_member, &range, error))
        return false;
    *first = range.lowest;
    *count = range.count;
    if (range.count == 0)
        return fail_data(error, "no file is called %s, or matches it as a numbered sequence",
                         pattern);
    if (range.highest - range.lowest != range.count - 1)
        return fail_data(
            error,
            "%s has only %ld of the numbers from %ld to %ld; fill the gaps, or renumber "
            "the files",
            pattern, range.count, range.lowest, range.highest);
    return true;
}

Path sequence_around(const char *path, long least)
{
    const char *name = path_basename(path), *end = path_extension(name), *start = end;
    while (start > name && strchr(DIGITS, start[-1]))
        start--;
    if (start == end || strchr(name, '%'))
        return (Path){""};
    /* Prefer the pattern without zero padding if it matches as many files, as for 8, 9, 10. */
    Path best = {""};
    long most = least - 1;
    const Path patterns[] = {
        path_format("%.*s%%d%s", (int)(start - path), path, end),
        path_format("%.*s%%0%dd%s", (int)(start - path), path, (int)(end - start), end)};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        NumberRange range = {.pattern = patterns[i].text};
        cfa_error ignored;
        if (number_in(range.pattern, name) < 0 ||
            !sequence_visit(range.pattern, count_member, &range, &ignored))
            continue;
        if (range.count > most && range.highest - range.lowest == range.count - 1) {
            most = range.count;
            best = patterns[i];
        }
    }
    return best;
}

bool path_is_pattern(const char *path)
{
    return path_is_sequence(path) || (wildcard_is_in(path) && !path_exists(path));
}

/* An existing folder is taken literally, even if its name has wildcard characters. */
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
    return wildcard_visit(folder.text, rest + strspn(rest, disk_separators()), visit, context, NULL,
                          error);
}
