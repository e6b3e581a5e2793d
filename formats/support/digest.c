/* SHA-256 as FIPS 180-4 defines it. libcfa has its own, since it may depend on zlib alone. */
#include "formats/support/digest.h"

#include <string.h>

#define HEX_DIGITS "0123456789abcdef"

enum { ROUNDS = 64, LENGTH_BYTES = 8 };

/* The first 32 bits of the fractions of the cube roots of the first 64 primes. */
static const uint32_t round_constants[ROUNDS] = {
    0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
    0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
    0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
    0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
    0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
    0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
    0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
    0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};

static uint32_t rotate_right(uint32_t word, int bits)
{
    return word >> bits | word << (32 - bits);
}

/* `words` holds the latest 16 words of the block's schedule. This adds and returns word `i`. */
static inline uint32_t next_word(uint32_t words[16], size_t i)
{
    uint32_t early = words[(i - 15) % 16], late = words[(i - 2) % 16];
    words[i % 16] += words[(i - 7) % 16] +
                     (rotate_right(early, 7) ^ rotate_right(early, 18) ^ early >> 3) +
                     (rotate_right(late, 17) ^ rotate_right(late, 19) ^ late >> 10);
    return words[i % 16];
}

/* The variables have the standard's names. */
static void compress_block(uint32_t state[8], const uint8_t *block)
{
    uint32_t words[16];
    for (size_t i = 0; i < 16; i++) {
        const uint8_t *at = block + 4 * i;
        words[i] = (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
    }
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
#ifndef __OPTIMIZE_SIZE__
#pragma GCC unroll 64
#endif
    for (size_t i = 0; i < ROUNDS; i++) {
        uint32_t word = i < 16 ? words[i] : next_word(words, i);
        uint32_t t1 = h + (rotate_right(e, 6) ^ rotate_right(e, 11) ^ rotate_right(e, 25)) +
                      (g ^ (e & (f ^ g))) + round_constants[i] + word;
        uint32_t t2 = (rotate_right(a, 2) ^ rotate_right(a, 13) ^ rotate_right(a, 22)) +
                      ((a & b) | (c & (a | b)));
        h = g;
        g = f;
        f = e;
        e = d + t1;
        d = c;
        c = b;
        b = a;
        a = t1 + t2;
    }
    const uint32_t result[8] = {a, b, c, d, e, f, g, h};
    for (size_t i = 0; i < 8; i++)
        state[i] += result[i];
}

Hasher hasher_start(void)
{
    return (Hasher){.state = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f,
                              0x9b05688c, 0x1f83d9ab, 0x5be0cd19}};
}

void hasher_add(Hasher *hasher, Span data)
{
    while (data.size > 0) {
        size_t held = (size_t)(hasher->size % DIGEST_BLOCK_BYTES);
        size_t count = MIN_OF(data.size, DIGEST_BLOCK_BYTES - held);
        memcpy(hasher->block + held, data.data, count);
        if (held + count == DIGEST_BLOCK_BYTES)
            compress_block(hasher->state, hasher->block);
        hasher->size += count;
        span_take(&data, count);
    }
}

void hasher_add_string(Hasher *hasher, const char *text)
{
    hasher_add(hasher, (Span){(const uint8_t *)text, strlen(text) + 1});
}

Digest hasher_finish(Hasher *hasher)
{
    /* A set bit, and then zeros, so that the length ends a block. */
    static const uint8_t padding[DIGEST_BLOCK_BYTES] = {0x80};
    uint8_t length[LENGTH_BYTES];
    for (size_t i = 0; i < LENGTH_BYTES; i++)
        length[i] = (uint8_t)(hasher->size * 8 >> (56 - 8 * i));
    size_t used = (size_t)((hasher->size + LENGTH_BYTES) % DIGEST_BLOCK_BYTES);
    hasher_add(hasher, (Span){padding, DIGEST_BLOCK_BYTES - used});
    hasher_add(hasher, (Span){length, LENGTH_BYTES});

    Digest digest;
    for (size_t i = 0; i < DIGEST_BYTES; i++)
        digest.bytes[i] = (uint8_t)(hasher->state[i / 4] >> (24 - 8 * (i % 4)));
    return digest;
}

Digest span_digest(Span span)
{
    Hasher hasher = hasher_start();
    hasher_add(&hasher, span);
    return hasher_finish(&hasher);
}

Digest text_digest(const char *text)
{
    return span_digest((Span){(const uint8_t *)text, strlen(text)});
}

bool digest_is_known(const Digest *digest)
{
    static const Digest unknown;
    return memcmp(digest, &unknown, sizeof unknown) != 0;
}

bool digest_equal(const Digest *a, const Digest *b)
{
    return digest_is_known(a) && memcmp(a, b, sizeof *a) == 0;
}

DigestText digest_to_text(const Digest *digest)
{
    DigestText result = {""};
    if (!digest_is_known(digest))
        return result;
    for (size_t i = 0; i < DIGEST_BYTES; i++) {
        result.text[2 * i] = HEX_DIGITS[digest->bytes[i] >> 4];
        result.text[2 * i + 1] = HEX_DIGITS[digest->bytes[i] & 0xF];
    }
    return result;
}

static int value_of_digit(char digit)
{
    return digit <= '9' ? digit - '0' : digit - 'a' + 10;
}

Digest digest_from_text(const char *text)
{
    const size_t length = sizeof(DigestText) - 1;
    Digest digest = {0};
    if (!text || strspn(text, HEX_DIGITS) != length || text[length] != '\0')
        return digest;
    for (size_t i = 0; i < DIGEST_BYTES; i++)
        digest.bytes[i] =
            (uint8_t)(value_of_digit(text[2 * i]) << 4 | value_of_digit(text[2 * i + 1]));
    return digest;
}
