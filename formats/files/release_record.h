/*
 * CFAREL.TXT, the card's record of the release that it holds. It is lines of key=value, so that any
 * firmware can read it; docs/formats.md describes them. The lines up to `complete` are its head.
 */
#ifndef FILES_RELEASE_RECORD_H
#define FILES_RELEASE_RECORD_H

#include "formats/files/card_index.h"

#define RELEASE_RECORD_NAME "CFAREL.TXT"

enum { RELEASE_RECORD_VERSION = 1, RELEASE_NAME_MAX = 127, RELEASE_VERSION_MAX = 63 };

typedef struct {
    char name[RELEASE_NAME_MAX + 1], version[RELEASE_VERSION_MAX + 1];
    Digest digest;
} ReleaseIdentity;

/* Fails if a record could not hold the name or the version. */
bool release_identity_make(const char *name, const char *version, const Digest *digest,
                           ReleaseIdentity *identity, cfa_error *error);

typedef struct {
    unsigned format; /* 0 if the file is no record, or was cut short before this line */
    ReleaseIdentity identity;
    Digest content; /* of the release's files as they are on this card; see release_content_add() */
    bool is_complete;
    size_t complete_offset; /* of the digit that says so */
    Buffer files;           /* the names of the release's files, each with its NUL */
} ReleaseRecord;

/*
 * Appends a record that says "incomplete", and returns the offset of the digit that says so.
 * `on_card` has each of the release's files, but a unit's own may have taken their places.
 */
size_t release_record_write(const ReleaseIdentity *identity, const CardIndex *of_release,
                            const CardIndex *on_card, Buffer *file);

/* Takes what it can from any bytes, since a power cut may have left half. Free `files`. */
void release_record_read(Span file, ReleaseRecord *record);

/* Adds a file to the digest of the content. Files are added in the record's order. */
void release_content_add(Hasher *content, const char *name, const Digest *digest);

#endif
