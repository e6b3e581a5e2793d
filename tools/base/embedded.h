/* Files that are built into the program. cmake/EmbedFolder.cmake writes arrays of them. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include "formats/support/bytes.h"

/* An array ends with a NULL name. */
typedef struct {
    const char *name; /* from the embedded folder, with slashes */
    Span contents;    /* a NUL follows them */
} EmbeddedFile;

#endif
