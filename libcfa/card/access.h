/* The few things that can be done to a card, whether through a module or in a card reader. */
#ifndef CARD_ACCESS_H
#define CARD_ACCESS_H

#include "libcfa/module/exchange.h"

enum { CARD_CHUNK_MAX = 8192 };

/* Failures are told with the module's codes: CODE_NOT_FOUND, CODE_WRITE_FAILED and so on. */
typedef struct CardAccess {
    bool (*open)(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
                 cfa_error *error);
    bool (*close)(cfa_module *module, cfa_error *error);
    bool (*seek)(cfa_module *module, size_t offset, cfa_error *error);
    size_t (*next_read_size)(size_t left);
    /* These two go on from the file's position, which is `offset`. */
    bool (*read)(cfa_module *module, size_t offset, uint8_t *out, size_t size, cfa_error *error);
    bool (*write)(cfa_module *module, size_t offset, Span bytes, cfa_error *error);
    bool (*remove)(cfa_module *module, const char *name, cfa_error *error);
    size_t write_size; /* the most at a time */
    bool is_fast;      /* so that nothing need be taken on trust */
} CardAccess;

const CardAccess *card_access(const cfa_module *module);

#define fail_inconsistent_replies(error)                                                           \
    fail(error, CFA_ERROR_VERIFY,                                                                  \
         "the module's answers about the file make no sense; restart it, and check the card")

/* Whether a write may have failed for want of room in the root folder. */
static inline bool card_was_not_created(const cfa_error *error)
{
    return was_refused(error, CODE_NOT_FOUND) || was_refused(error, CODE_FILE_FAILED) ||
           was_refused(error, CODE_CARD_ERROR);
}

#endif
