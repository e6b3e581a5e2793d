/*
 * Keeping the card's record of its release true. It is marked as incomplete before one of the
 * release's files changes, and as complete only after the last check of a deploy.
 */
#ifndef CARD_RELEASE_H
#define CARD_RELEASE_H

#include "formats/files/release_record.h"
#include "libcfa/card/card.h"

/* The record as one call of the library has found it on the card. It starts zeroed. */
typedef struct {
    bool is_loaded;
    Buffer text;
    ReleaseRecord record;
} CardRelease;

/* Call it before a file is written or deleted. With NULL for `name`, any release is marked. */
bool card_release_before_change(cfa_module *module, CardRelease *found, const char *name,
                                cfa_error *error);
void card_release_free(CardRelease *found);

/* The record that a deploy of a release is to leave on the card. */
typedef struct {
    Buffer text;
    size_t complete_offset;
} NewRecord;

/*
 * Finds out whether the card has this record already, marked as complete. Unless `is_thorough`, it
 * reads only the head, whose digests cover the rest.
 */
bool new_record_is_on_card(cfa_module *module, const NewRecord *record, bool is_thorough,
                           bool *is_there, cfa_error *error);

/* The first writes it as incomplete, and the second then marks it as complete. */
bool new_record_write(cfa_module *module, const NewRecord *record, cfa_error *error);
bool new_record_complete(cfa_module *module, NewRecord *record, cfa_error *error);

#endif
