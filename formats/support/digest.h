/*
 * SHA-256 digests, which are how cfa tells that two files are the same. A CRC cannot: data that is
 * followed by its own CRC-32 can change without changing the CRC-32 of the whole.
 */
#ifndef SUPPORT_DIGEST_H
#define SUPPORT_DIGEST_H

#include "formats/support/bytes.h"

enum { DIGEST_BYTES = 32, DIGEST_BLOCK_BYTES = 64 };

/* All zeros stands for a digest that is not known. */
typedef struct {
    uint8_t bytes[DIGEST_BYTES];
} Digest;

Digest span_digest(Span span);
Digest text_digest(const char *text);

bool digest_is_known(const Digest *digest);

/* An unknown digest equals nothing, not even another unknown one. */
bool digest_equal(const Digest *a, const Digest *b);

/* Lower-case hexadecimal, as sha256sum prints it. It is empty for an unknown digest. */
typedef struct {
    char text[2 * DIGEST_BYTES + 1];
} DigestText;

DigestText digest_to_text(const Digest *digest);

/* Gives an unknown digest for NULL, and for any text that digest_to_text() would not write. */
Digest digest_from_text(const char *text);

/* Computes the digest of data that arrives in pieces. */
typedef struct {
    uint32_t state[8];
    uint8_t block[DIGEST_BLOCK_BYTES]; /* the data after the last whole block */
    uint64_t size;
} Hasher;

Hasher hasher_start(void);
void hasher_add(Hasher *hasher, Span data);
/* Adds the string and its NUL, so that "ab", "c" differs from "a", "bc". */
void hasher_add_string(Hasher *hasher, const char *text);
Digest hasher_finish(Hasher *hasher);

#endif
