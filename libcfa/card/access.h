/*
 * The basic file operations on a card, as a table of functions. One implementation sends packets to
 * a module, and another uses a card reader.
 */
#ifndef CARD_ACCESS_H
#define CARD_ACCESS_H

#include "libcfa/module/exchange.h"

enum { CARD_CHUNK_MAX = 8192 };

/*
 * One file is open at a time, in one of the OPEN_ modes. Both implementations report failures with
 * the module's error codes: CODE_NOT_FOUND, CODE_WRITE_FAILED and so on.
 */
typedef struct CardAccess {
    bool (*open)(cfa_module *module, const char *name, unsigned mode, uint32_t *size,
                 cfa_error *error);
    bool (*close)(cfa_module *module, cfa_error *error);
    bool (*seek)(cfa_module *module, size_t offset, cfa_error *error);
    /* Returns how many of the `left` bytes the next read() should ask for. */
    size_t (*next_read_size)(size_t left);
    /* These two continue at the file's position. `offset` must equal it, and is used to retry. */
    bool (*read)(cfa_module *module, size_t offset, uint8_t *out, size_t size, cfa_error *error);
    bool (*write)(cfa_module *module, size_t offset, Span bytes, cfa_error *error);
    bool (*remove)(cfa_module *module, const char *name, cfa_error *error);
    size_t write_size; /* the most bytes that one write() takes */
    bool is_fast;      /* reading is cheap, so compare files instead of trusting the index */
} CardAccess;

const CardAccess *card_access(const cfa_module *module);

#define fail_inconsistent_replies(error)                                                           \
    fail(error, CFA_ERROR_VERIFY,                                                                  \
         "the module's answers about the file make no sense; restart it, and check the card")

/* Whether the error may mean that a file could not be created, as when the root folder is full. */
static inline bool card_was_not_created(const cfa_error *error)
{
    return was_refused(error, CODE_NOT_FOUND) || was_refused(error, CODE_FILE_FAILED) ||
           was_refused(error, CODE_CARD_ERROR);
}

#endif
