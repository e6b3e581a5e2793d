/* The files in a card's index, and how a folder differs from them. */
#ifndef DEPLOY_LISTING_H
#define DEPLOY_LISTING_H

#include "formats/protocol/card_name.h"
#include "formats/support/digest.h"
#include "tools/base/array.h"

#include <cfa/cfa.h>

typedef struct {
    char name[CARD_NAME_MAX + 1];
    uint32_t size, crc32;
    Digest digest;
    const char *state;      /* "verified", "unsure" or "absent" */
    const char *difference; /* such as "same"; empty without a folder */
} ListedFile;

typedef ARRAY_OF(ListedFile) ListedFiles;

/* Appends a ListedFile for each file of the card, then for each that only `folder` has, if given.
 */
bool listing_read(cfa_module *module, const cfa_bundle *folder, ListedFiles *files,
                  cfa_error *error);

#endif
