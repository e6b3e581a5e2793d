/* Output files that appear whole or not at all. "-" is standard output. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include "formats/support/bytes.h"
#include "tools/system/files.h"

#include <stdio.h>

typedef struct {
    FILE *file; /* can always seek */
    const char *name;
    char target[PATH_BYTES];
    char
        temporary[PATH_BYTES]; /* empty when the target is a device or a pipe, which is copied to */
} Output;

bool output_open(Output *output, const char *path, cfa_error *error);

/* Puts the file in place if `ok`, else drops it. An earlier error is kept. */
bool output_close(Output *output, bool ok, cfa_error *error);

/* Fails if the buffer ran out of memory. */
bool output_write(const char *path, const Buffer *contents, cfa_error *error);

/* Leaves a file that already has these contents untouched, with its date. */
bool output_update(const char *path, const Buffer *contents, cfa_error *error);

#endif
