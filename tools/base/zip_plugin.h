/* The interface of the plugin that reads and writes zip files. */
#ifndef BASE_ZIP_PLUGIN_H
#define BASE_ZIP_PLUGIN_H

#include "formats/support/bytes.h"

#include <stdio.h>

typedef struct {
    const char *name; /* UTF-8, as the zip has it; a folder's ends in a slash */
    uint64_t size;    /* unpacked, as the zip claims */
} ZipEntry;

/* The files for a new zip. Only one of them is in memory at a time. */
typedef struct {
    const void *context;
    size_t count;
    ZipEntry (*describe)(const void *context, size_t position);
    bool (*read)(const void *context, size_t position, Buffer *contents, cfa_error *error);
} ZipContents;

typedef struct ZipReader ZipReader;

typedef struct {
    /* Borrows the file, which must be able to seek. NULL on failure. */
    ZipReader *(*open)(FILE *file, cfa_error *error);
    /* False after the last. The name lasts as long as the reader. */
    bool (*entry)(ZipReader *reader, size_t position, ZipEntry *entry);
    /* Appends an entry's contents, and fails as soon as there is more than its size. */
    bool (*read)(ZipReader *reader, size_t position, Buffer *contents, cfa_error *error);
    void (*close)(ZipReader *reader);

    /* Writes no time, owner or permission of this computer. The file must be able to seek. */
    bool (*write)(FILE *file, const ZipContents *contents, cfa_error *error);
} ZipPlugin;

#endif
