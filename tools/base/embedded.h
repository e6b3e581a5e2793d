/* Files that are built into the program. cmake/EmbedFolder.cmake writes arrays of them. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include "formats/support/bytes.h"
#include <string.h>

/* An array ends with a NULL name. */
typedef struct {
    const char *name; /* from the embedded folder, with slashes */
    Span contents;    /* a NUL follows them */
} EmbeddedFile;

/* The text of one of the files, which must be there. */
static inline const char *embedded_text(const EmbeddedFile *files, const char *name)
{
    while (strcmp(files->name, name) != 0)
        files++;
    return (const char *)files->contents.data;
}

#endif
