/* The files that make up an interface: a layout for each screen, and strings for each language. */
#ifndef CONVERT_UI_PARTS_H
#define CONVERT_UI_PARTS_H

#include "tools/convert/job.h"

typedef struct {
    char *name, *path;
} UiPart;

typedef ARRAY_OF(UiPart) UiParts;

typedef enum { PART_SCREEN, PART_LANGUAGE } UiPartKind;

/*
 * Adds each file that the paths name or match, once. A part is called after its file, unless a
 * language has NAME= before its path. Free the parts even on failure.
 */
bool ui_parts_find(const Job *job, const StringList *paths, UiPartKind kind, UiParts *parts,
                   cfa_error *error);
void ui_parts_free(UiParts *parts);

#endif
