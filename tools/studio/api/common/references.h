/* Keeping a project whole when a screen or a field is renamed or removed. */
#ifndef COMMON_REFERENCES_H
#define COMMON_REFERENCES_H

#include "tools/studio/state/state.h"
#include "tools/text/ini_edit.h"

/* A change that has just been made to one section of the manifest, or of a layout. */
typedef struct {
    const Workspace *workspace;
    Step *step;
    const char *path;
    Span before;
    Buffer *after;
    SectionName section;
    const char *new_name; /* NULL if the section was removed */
    json_t *referrers;    /* an array, which gets a description of each reference that is changed */
} NameChange;

/* Fails, with the mistake, if the new name would be one. */
bool references_check_name(const NameChange *change, cfa_error *error);

/* Gives whatever refers to the section its new name, or removes the reference. */
bool references_update(const NameChange *change, cfa_error *error);

#endif
