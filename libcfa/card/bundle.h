/* The inside of a cfa_bundle. */
#ifndef CARD_BUNDLE_H
#define CARD_BUNDLE_H

#include <cfa/cfa.h>

#include "formats/files/card_index.h"

typedef struct {
    char name[CARD_NAME_MAX + 1];
    size_t offset; /* in the bundle's contents */
    uint32_t size, crc;
} BundleFile;

struct cfa_bundle {
    Buffer files; /* BundleFile, in the order added */
    Buffer contents;
    CardIndex names;
};

static inline size_t bundle_count(const cfa_bundle *bundle)
{
    return bundle->files.size / sizeof(BundleFile);
}

static inline const BundleFile *bundle_file(const cfa_bundle *bundle, size_t position)
{
    return (const BundleFile *)bundle->files.data + position;
}

static inline Span bundle_contents(const cfa_bundle *bundle, const BundleFile *file)
{
    return (Span){buffer_span(&bundle->contents).data + file->offset, file->size};
}

/* Adds one file of the host. */
bool bundle_add_path(cfa_bundle *bundle, const char *name, const char *path, cfa_error *error);

#endif
