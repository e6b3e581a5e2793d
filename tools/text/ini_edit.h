/*
 * Editing a manifest or a layout. Each function changes only the lines concerned in the file's
 * bytes. After a failure they are as they were.
 */
#ifndef TEXT_INI_EDIT_H
#define TEXT_INI_EDIT_H

#include "tools/base/options.h"
#include "tools/text/manifest.h"

typedef struct {
    const char *kind, *name; /* the name is empty for a section such as [screen] */
} SectionName;

/* The first section of that name, or NULL. */
const Section *ini_find_section(const Manifest *manifest, SectionName name);

/* Gives the key one line for each value. With no values, it is removed, but its comment stays. */
bool ini_set(Buffer *file, SectionName section, const char *key, const StringList *values,
             cfa_error *error);

/* The same for one value, or for none if it is NULL. */
bool ini_set_one(Buffer *file, SectionName section, const char *key, const char *value,
                 cfa_error *error);

/*
 * Replaces one value of a key that may be repeated, or with NULL removes it. If the key has neither
 * the old value nor the new one, the new one is added.
 */
bool ini_replace_value(Buffer *file, SectionName section, const Entry *old, const char *value,
                       cfa_error *error);

/* A section with a name goes at the end. One without holds defaults, and goes before the others. */
bool ini_add_section(Buffer *file, SectionName section, cfa_error *error);
bool ini_remove_section(Buffer *file, SectionName section, cfa_error *error);
bool ini_rename_section(Buffer *file, SectionName section, const char *name, cfa_error *error);
/* Puts a copy after the section. */
bool ini_copy_section(Buffer *file, SectionName section, const char *name, cfa_error *error);
/* Each takes the comment above it along. */
bool ini_swap_sections(Buffer *file, SectionName one, SectionName other, cfa_error *error);

#endif
