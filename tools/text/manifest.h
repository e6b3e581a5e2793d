/* A manifest's sections and keys, as written. Layouts are read in the same way. */
#ifndef TEXT_MANIFEST_H
#define TEXT_MANIFEST_H

#include "formats/support/bytes.h"
#include "tools/base/observer.h"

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

/* Starts zeroed, but for its path. It owns every string in it. */
typedef struct {
    const char *path;
    Buffer sections, entries, mistakes, strings;
    Buffer warnings; /* each a Mistake, but one that does not stop the work */
} Manifest;

/* Goes on past mistakes, and lists them. False only if the file is no text at all. */
bool manifest_parse(Manifest *manifest, Span file, cfa_error *error);
void manifest_free(Manifest *manifest);

/* Keeps the list in order of lines, and without repeats. */
void manifest_mistake(Manifest *manifest, int line, const char *format, ...) PRINTF_LIKE(3);

/* A copy that lasts as long as the manifest. */
const char *manifest_copy_string(Manifest *manifest, const char *text, size_t length);

/* For a value that is no free text: the same, with no-break spaces taken for ordinary ones. */
const char *manifest_plain_value(Manifest *manifest, const char *value);

static inline const Section *manifest_section(const Manifest *manifest, size_t position)
{
    return position < manifest->sections.size / sizeof(Section)
               ? (const Section *)manifest->sections.data + position
               : NULL;
}

static inline const Entry *section_entry(const Manifest *manifest, const Section *section,
                                         size_t position)
{
    return section && position < section->count
               ? (const Entry *)manifest->entries.data + section->first + position
               : NULL;
}

static inline const Mistake *manifest_mistake_at(const Manifest *manifest, size_t position)
{
    return position < manifest->mistakes.size / sizeof(Mistake)
               ? (const Mistake *)manifest->mistakes.data + position
               : NULL;
}

static inline const Mistake *manifest_warning_at(const Manifest *manifest, size_t position)
{
    return position < manifest->warnings.size / sizeof(Mistake)
               ? (const Mistake *)manifest->warnings.data + position
               : NULL;
}

/* The first with this key, or NULL. `section` may be NULL. */
const Entry *section_find(const Manifest *manifest, const Section *section, const char *key);

/* Finds the section and the key that are on `line`. The result borrows every string. */
Diagnostic manifest_locate(const Manifest *manifest, int line, const char *message,
                           bool is_mistake);

/* Where the parts of a KEY = VALUE line are, as offsets. The value includes its quotes. */
typedef struct {
    size_t key_start, key_end, value_start, value_end;
} EntryParts;

/* `line` has no line end, and manifest_parse() has taken it for an entry. */
EntryParts manifest_entry_parts(const char *line);

#endif
