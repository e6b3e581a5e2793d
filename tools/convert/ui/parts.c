#include "tools/convert/ui/parts.h"

#include "formats/screen/interface.h"
#include "formats/support/error.h"
#include "formats/support/utf8.h"
#include "tools/base/path.h"
#include "tools/base/wildcard.h"
#include "tools/text/unicode.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *noun, *option, *advice;
    size_t limit;
} PartRules;

static const PartRules rules_of[] = {
    {"screen", "source", "rename one", UI_SCREENS_MAX},
    {"language", "strings", "name each, as in de=po/german.po", UI_LANGUAGES_MAX},
};

typedef struct {
    const PartRules *rules;
    UiParts *parts;
    const char *name; /* that was given, or empty */
    size_t match_count;
} PartSearch;

static bool check_is_new(const PartSearch *search, const char *name, const char *path,
                         bool *is_repeat, cfa_error *error)
{
    const PartRules *rules = search->rules;
    if (!*name || strlen(name) > SCREEN_NAME_MAX || !utf8_is_valid(name))
        return fail_data(error, "%s: a %s's name has 1 to %d bytes of UTF-8; rename the file", path,
                         rules->noun, SCREEN_NAME_MAX);
    for (size_t i = 0; i < search->parts->count; i++) {
        const UiPart *other = &search->parts->items[i];
        *is_repeat = strcmp(other->name, name) == 0;
        if (*is_repeat)
            return path_same_file(other->path, path) ||
                   fail_data(error, "%s and %s would both be the %s %s; %s", other->path, path,
                             rules->noun, name, rules->advice);
    }
    return search->parts->count < rules->limit ||
           fail_data(error, "%s is over the limit of %zu %ss", path, rules->limit, rules->noun);
}

/* macOS may give a file's name with its accents apart, and a link to it has them composed. */
static bool add_part(PartSearch *search, const char *path, cfa_error *error)
{
    Buffer name = {0};
    text_compose(*search->name ? search->name : path_stem(path).text, &name);
    bool is_repeat = false, ok = check_is_new(search, buffer_text(&name), path, &is_repeat, error);
    if (ok && !is_repeat) {
        UiPart part = {strdup(buffer_text(&name)), strdup(path)};
        search->parts->failed |= !part.name || !part.path;
        array_add(search->parts, part);
        ok = array_check(search->parts, error);
        if (!ok) {
            free(part.name);
            free(part.path);
        }
    }
    buffer_free(&name);
    return ok;
}

static bool add_match(void *context, const char *name, const char *path, cfa_error *error)
{
    PartSearch *search = context;
    if (strcmp(name, "cfa.ini") == 0) /* the manifest is no layout */
        return true;
    search->match_count++;
    return add_part(search, path, error);
}

/* The folders that exist are taken literally, whatever is in their names. */
static bool add_matches(const Job *job, PartSearch *search, const char *pattern, cfa_error *error)
{
    Path folder = path_folder(pattern);
    while (*folder.text && !path_is_folder(folder.text) &&
           strcmp(path_folder(folder.text).text, folder.text) != 0)
        folder = path_folder(folder.text);
    const char *rest = pattern + strlen(folder.text);
    Buffer warning = {0};
    bool ok =
        wildcard_visit(folder.text, rest + strspn(rest, "/\\"), add_match, search, &warning, error);
    if (warning.size > 0)
        job_advise(job, buffer_text(&warning));
    buffer_free(&warning);
    return ok &&
           (search->match_count > 0 || fail_data(error, "no file matches %s; correct " OPTION("%s"),
                                                 pattern, search->rules->option));
}

bool ui_parts_find(const Job *job, const StringList *paths, UiPartKind kind, UiParts *parts,
                   cfa_error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        const char *given = paths->items[i];
        size_t prefix = kind == PART_LANGUAGE && !path_exists(given) ? named_path_prefix(given) : 0;
        const char *path = given + prefix;
        Text name = text_format("%.*s", prefix > 0 ? (int)prefix - 1 : 0, given);
        PartSearch search = {&rules_of[kind], parts, name.text, 0};
        if (!*path)
            continue;
        bool is_pattern = !path_exists(path) && wildcard_is_in(path);
        if (!job_reads(job, path, error) ||
            !(is_pattern ? add_matches(job, &search, path, error) : add_part(&search, path, error)))
            return false;
    }
    return true;
}

void ui_parts_free(UiParts *parts)
{
    for (size_t i = 0; i < parts->count; i++) {
        free(parts->items[i].name);
        free(parts->items[i].path);
    }
    array_free(parts);
}
