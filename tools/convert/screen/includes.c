#include "tools/convert/screen/includes.h"

#include "formats/support/error.h"
#include "tools/base/path.h"
#include "tools/system/files.h"
#include "tools/text/keys.h"

#include <string.h>

typedef struct {
    Includes *includes;
    Manifest *manifest;
    const char *chain[INCLUDE_DEPTH_MAX + 1]; /* the files that are being read, outermost first */
    Section screen;                           /* the keys of every [screen] so far */
    ARRAY_OF(Section) fields;
} Merger;

/* One file's own sections, as positions in the manifest. */
typedef struct {
    size_t first, end;
} SectionRange;

static bool is_screen(const Section *section)
{
    return strcmp(section->kind, "screen") == 0;
}

/* A font's size replaces its height, as it does one from [screen]. */
static bool is_replaced(const Manifest *manifest, const Section *later, const char *key)
{
    return section_find(manifest, later, key) ||
           (strcmp(key, "height") == 0 && section_find(manifest, later, "size"));
}

/* A new section with the heading and keys of `later`, after those of `earlier` that it lacks. */
static Section combine(Manifest *manifest, Section earlier, Section later)
{
    Section both = later;
    both.first = manifest->entries.count;
    for (size_t i = 0; i < earlier.count + later.count; i++) {
        Entry entry = i < earlier.count ? *section_entry(manifest, &earlier, i)
                                        : *section_entry(manifest, &later, i - earlier.count);
        if (i >= earlier.count || !is_replaced(manifest, &later, entry.key))
            array_add(&manifest->entries, entry);
    }
    both.count = manifest->entries.count - both.first;
    return both;
}

/* A name that one file has twice is left for the layout's own check. */
static Section *find_included_field(const Merger *merger, const Section *own)
{
    const Manifest *manifest = merger->manifest;
    for (size_t i = 0; !is_screen(own) && i < merger->fields.count; i++) {
        Section *field = &merger->fields.items[i];
        if (strcmp(field->name, own->name) == 0 &&
            manifest_file_at(manifest, field->line).lines_before !=
                manifest_file_at(manifest, own->line).lines_before)
            return field;
    }
    return NULL;
}

static void merge_field(Merger *merger, Section own)
{
    Section *included = find_included_field(merger, &own);
    if (!included) {
        array_add(&merger->fields, own);
        array_add(&merger->includes->defaults, merger->screen);
    } else if (strcmp(included->kind, own.kind) == 0) {
        *included = combine(merger->manifest, *included, own);
    } else {
        manifest_mistake(merger->manifest, own.line,
                         "%s is a field of the kind %s, on %s; give it that kind, or another name",
                         own.name, included->kind,
                         manifest_name_line(merger->manifest, included->line, own.line).text);
    }
}

static bool check_may_include(const Merger *merger, const char *path, size_t depth,
                              cfa_error *error)
{
    for (size_t i = 0; i <= depth; i++)
        if (path_same_file(merger->chain[i], path))
            return fail_data(error, "%s would include itself; remove one include from the circle",
                             path);
    if (depth == INCLUDE_DEPTH_MAX || merger->manifest->included.count == INCLUDED_FILES_MAX)
        return fail_data(error, "this is over the limit of %d included files, %d deep; join some",
                         INCLUDED_FILES_MAX, INCLUDE_DEPTH_MAX);
    return disk_stat(path).kind == DISK_FILE ||
           fail_data(error, "there is no file %s; paths start from the layout's folder", path);
}

static bool is_included_already(const Manifest *manifest, const char *path)
{
    for (size_t i = 0; i < manifest->included.count; i++)
        if (path_same_file(manifest->included.items[i].path, path))
            return true;
    return false;
}

/* Gives no sections for a file that was included before, or after listing a mistake. */
static SectionRange read_included(Merger *merger, Entry entry, size_t depth)
{
    Manifest *manifest = merger->manifest;
    const char *path = manifest_resolve(manifest, entry.line, entry.value, false);
    size_t first = manifest->sections.count;
    Buffer file = {0};
    cfa_error error;
    string_list_add(&merger->includes->paths, path);
    bool ok = check_may_include(merger, path, depth, &error);
    if (ok && !is_included_already(manifest, path)) {
        merger->chain[depth + 1] = path;
        ok = input_read(path, &file, &error) &&
             (manifest_parse_included(manifest, path, buffer_span(&file), &error) ||
              fail_in(&error, "%s", path));
    }
    if (!ok)
        manifest_mistake(manifest, entry.line, "%s", error.message);
    buffer_free(&file);
    return (SectionRange){first, manifest->sections.count};
}

static size_t find_screen(const Manifest *manifest, SectionRange own)
{
    while (own.first < own.end && !is_screen(manifest_section(manifest, own.first)))
        own.first++;
    return own.first;
}

/* Reading moves the manifest's sections and entries, so this works on copies. */
static void merge_file(Merger *merger, SectionRange own, size_t depth) // NOLINT(misc-no-recursion)
{
    Manifest *manifest = merger->manifest;
    size_t screen_at = find_screen(manifest, own);
    if (screen_at < own.end) {
        Section screen = *manifest_section(manifest, screen_at);
        for (size_t i = 0; i < screen.count; i++) {
            Entry entry = *section_entry(manifest, &screen, i);
            if (strcmp(entry.key, "include") == 0 && *entry.value)
                merge_file(merger, read_included(merger, entry, depth), depth + 1);
        }
        merger->screen = combine(manifest, merger->screen, screen);
    }
    for (size_t i = own.first; i < own.end; i++)
        if (i != screen_at)
            merge_field(merger, *manifest_section(manifest, i));
}

bool includes_merge(Includes *includes, Manifest *manifest, cfa_error *error)
{
    SectionRange own = {0, manifest->sections.count};
    if (!section_find(manifest, manifest_section(manifest, find_screen(manifest, own)), "include"))
        return true;
    Merger merger = {.includes = includes, .manifest = manifest, .chain = {manifest->path}};
    array_add(&includes->defaults, (Section){0});
    merge_file(&merger, own, 0);

    manifest->sections.count = 0;
    array_add(&manifest->sections, merger.screen);
    for (size_t i = 0; i < merger.fields.count; i++)
        array_add(&manifest->sections, merger.fields.items[i]);
    bool ok = array_check(&merger.fields, error) && array_check(&includes->defaults, error) &&
              array_check(&includes->paths, error) && array_check(&manifest->entries, error) &&
              array_check(&manifest->sections, error);
    array_free(&merger.fields);
    return ok;
}

void includes_free(Includes *includes)
{
    array_free(&includes->paths);
    array_free(&includes->defaults);
}
