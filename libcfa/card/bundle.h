/* The private definition of cfa_bundle: a set of files, held in memory, to put on a card. */
#ifndef CARD_BUNDLE_H
#define CARD_BUNDLE_H

#include <cfa/cfa.h>

#include "formats/files/release_record.h"

typedef struct {
    IndexEntry entry; /* as the card's index will have it */
    size_t offset;    /* in the bundle's contents */
} BundleFile;

struct cfa_bundle {
    Buffer files; /* BundleFile, in the order added */
    Buffer contents;
    CardIndex names; /* the same files, for finding them by name */
    /* If set, pruning spares each file on the card for which keeps(keeper, name) is true. */
    bool (*should_keep)(const void *context, const char *name);
    const void *keep_context;
    ReleaseIdentity release; /* its version is empty unless the bundle is a release */
    CardIndex release_files; /* as the release has them; a unit's own may have replaced some */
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
    return (Span){buffer_span(&bundle->contents).data + file->offset, file->entry.size};
}

static inline bool bundle_is_release(const cfa_bundle *bundle)
{
    return *bundle->release.version != '\0';
}

/* Makes a file of the bytes that the caller has appended to bundle->contents, from `offset` on. */
bool bundle_add_appended(cfa_bundle *bundle, const char *name, size_t offset, cfa_error *error);

/* Reads the host's file at `path`, and adds it as `name`. */
bool bundle_add_path(cfa_bundle *bundle, const char *name, const char *path, cfa_error *error);

/*
 * Copies in each file of `below`, unless the bundle already has a file of that name. The bundle is
 * then the release that `below` is, if any.
 */
bool bundle_add_missing(cfa_bundle *bundle, const cfa_bundle *below, cfa_error *error);

/* Returns a CRC-32 over every file's name, size and CRC-32, whatever order they were added in. */
uint32_t bundle_crc(const cfa_bundle *bundle);
/* The same with SHA-256, which identifies the bundle. */
Digest bundle_digest(const cfa_bundle *bundle);

/* Completes `result` from the file's entry, and passes it to the options' callback, if any. */
void deploy_report(const cfa_deploy_options *options, const IndexEntry *file,
                   cfa_file_result result);

/*
 * Like cfa_deploy(), with one more step after the files. A release is not recorded as complete
 * until that has succeeded too.
 */
typedef struct {
    bool (*run)(void *context, cfa_module *module, cfa_error *error);
    void *context;
} DeployLastStep;

bool deploy_with_last_step(cfa_module *module, const cfa_bundle *bundle,
                           const cfa_deploy_options *options, DeployLastStep last_step,
                           cfa_error *error);

/* "written", "not reached" and so on. */
const char *outcome_name(cfa_outcome outcome);

/* Whether cfa keeps a file of its own on the card under this name. */
bool bundle_reserves_name(const char *name);

#endif
