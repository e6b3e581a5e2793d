/* Byte ranges (Span), growable buffers (Buffer), CRC-32 and little-endian numbers. */
#ifndef SUPPORT_BYTES_H
#define SUPPORT_BYTES_H

#include "formats/support/error.h"

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])
#define MIN_OF(a, b) ((a) < (b) ? (a) : (b))
#define MAX_OF(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN_OF(MAX_OF(value, low), high)

/* A read-only view of bytes that something else owns. */
typedef struct {
    const uint8_t *data;
    size_t size;
} Span;

/*
 * A growable array of bytes. Initialise it with {0}. Running out of memory sets `failed` and makes
 * later additions do nothing, so a writer calls buffer_check() once, at the end.
 */
typedef struct {
    uint8_t *data;
    size_t size;
    size_t capacity;
    bool failed;
} Buffer;

/* Makes room for so many more bytes, so that adding them allocates nothing. */
bool buffer_reserve(Buffer *buffer, size_t extra);

/* Adds `size` zero bytes and returns them, or NULL. A NUL always follows the contents. */
uint8_t *buffer_extend(Buffer *buffer, size_t size);
void buffer_add(Buffer *buffer, const void *data, size_t size);
void buffer_add_u8(Buffer *buffer, unsigned value);
void buffer_add_u16(Buffer *buffer, unsigned value);
void buffer_add_u32(Buffer *buffer, uint32_t value);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_truncate(Buffer *buffer, size_t size);

/* Returns the contents as a C string, which is never NULL. */
const char *buffer_text(const Buffer *buffer);

/* Appends the string with its NUL, for buffer_next_string(). */
void buffer_add_string(Buffer *buffer, const char *text);

/*
 * Iterates over a buffer of NUL-terminated strings. Pass NULL to get the first; returns NULL after
 * the last.
 */
const char *buffer_next_string(const Buffer *buffer, const char *previous);
void buffer_free(Buffer *buffer);

static inline bool buffer_check(const Buffer *buffer, cfa_error *error)
{
    return !buffer->failed || fail_memory(error);
}

static inline Span buffer_span(const Buffer *buffer)
{
    return (Span){(const uint8_t *)buffer_text(buffer), buffer->size};
}

/* Returns the first `size` bytes and advances the span past them. NULL if there are fewer. */
const uint8_t *span_take(Span *span, size_t size);
bool span_starts_with(Span span, const char *magic);
uint32_t span_crc32(Span span);

/*
 * Several of cfa's file formats end in a CRC-32 of all the bytes before it. These append that CRC,
 * and check it while removing it from the span.
 */
void buffer_append_crc(Buffer *buffer);
bool span_check_and_strip_crc(Span *span);

/* The CRC-32 of any data that ends in its own CRC-32. It says nothing about that data. */
#define CRC32_OF_SEALED_DATA 0x2144DF1CU

static inline unsigned get_u16(const uint8_t *at)
{
    return at[0] | (unsigned)at[1] << 8;
}

static inline uint32_t get_u32(const uint8_t *at)
{
    return get_u16(at) | (uint32_t)get_u16(at + 2) << 16;
}

static inline void put_u16(uint8_t *at, unsigned value)
{
    at[0] = (uint8_t)value;
    at[1] = (uint8_t)(value >> 8);
}

static inline void put_u32(uint8_t *at, uint32_t value)
{
    put_u16(at, value & 0xFFFF);
    put_u16(at + 2, value >> 16);
}

#endif
