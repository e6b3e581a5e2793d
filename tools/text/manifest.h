/* A manifest's sections and keys, as written. Layouts are read in the same way. */
#ifndef TEXT_MANIFEST_H
#define TEXT_MANIFEST_H

#include "tools/base/array.h"
#include "tools/base/diagnostic.h"

typedef struct {
    const char *key; /* in lower case, with dashes */
    const char *value;
    int line;
} Entry;

typedef struct {
    const char *kind; /* in lower case */
    const char *name; /* may be empty */
    int line;
    size_t first, count; /* of the manifest's entries */
} Section;

typedef struct {
    int line;
    const char *message;
} Mistake;

/* A file that was read into another's manifest. Its lines are numbered on from the earlier files'.
 */
typedef struct {
    const char *path;
    int lines_before;
} IncludedFile;

/* Starts zeroed, but for its path. It owns every string in it. */
typedef struct {
    const char *path;
    ARRAY_OF(Section) sections;
    ARRAY_OF(Entry) entries;
    ARRAY_OF(Mistake) mistakes;
    ARRAY_OF(Mistake) warnings; /* these do not stop the work */
    ARRAY_OF(char *) strings;
    ARRAY_OF(IncludedFile) included;
    int line_count; /* of all its files */
} Manifest;

/* Goes on past mistakes, and lists them. False only if the file is no text at all. */
bool manifest_parse(Manifest *manifest, Span file, cfa_error *error);
/* The same for a further file, whose sections go after those that are there. */
bool manifest_parse_included(Manifest *manifest, const char *path, Span file, cfa_error *error);
void manifest_free(Manifest *manifest);

/* The file that has this line. For the manifest's own, `lines_before` is 0. */
IncludedFile manifest_file_at(const Manifest *manifest, int line);

/* Gives "line 4", or "line 4 of header.ini" if that is not the file of `seen_from`. */
Text manifest_name_line(const Manifest *manifest, int line, int seen_from);

/* Keeps the list in order of lines, and without repeats. */
void manifest_mistake(Manifest *manifest, int line, const char *format, ...) PRINTF_LIKE(3);

void manifest_warning(Manifest *manifest, int line, const char *message);

/* Lists a mistake unless this `format` entry gives `version`. `kind` is "manifest" or "layout". */
void manifest_check_format(Manifest *manifest, const Entry *entry, const char *kind, int version);

/* A copy that lasts as long as the manifest. */
const char *manifest_copy_string(Manifest *manifest, const char *text, size_t length);

/* For a value that is no free text: the same, with no-break spaces taken for ordinary ones. */
const char *manifest_plain_value(Manifest *manifest, const char *value);

static inline const Section *manifest_section(const Manifest *manifest, size_t position)
{
    return array_at(&manifest->sections, position);
}

static inline const Entry *section_entry(const Manifest *manifest, const Section *section,
                                         size_t position)
{
    return section && position < section->count
               ? &manifest->entries.items[section->first + position]
               : NULL;
}

static inline const Mistake *manifest_mistake_at(const Manifest *manifest, size_t position)
{
    return array_at(&manifest->mistakes, position);
}

static inline const Mistake *manifest_warning_at(const Manifest *manifest, size_t position)
{
    return array_at(&manifest->warnings, position);
}

/* The first with this key, or NULL. `section` may be NULL. */
const Entry *section_find(const Manifest *manifest, const Section *section, const char *key);

/* The section of the same kind as `own` that has no name, and so holds its defaults; or NULL. */
const Section *manifest_find_defaults(const Manifest *manifest, const Section *own);

/* Finds the section and the key that are on `line`. The result borrows every string. */
Diagnostic manifest_locate(const Manifest *manifest, int line, Severity severity,
                           const char *message);

/* Where the parts of a KEY = VALUE line are, as offsets. The value includes its quotes. */
typedef struct {
    size_t key_start, key_end, value_start, value_end;
} EntryParts;

/* `line` has no line end, and manifest_parse() has taken it for an entry. */
EntryParts manifest_entry_parts(const char *line);

#endif
