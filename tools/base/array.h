/*
 * A growable array whose type says what it holds, as in ARRAY_OF(Target) targets. It starts zeroed.
 * As with a Buffer, running out of memory sets `failed` and makes later additions do nothing, so a
 * writer checks once, at the end. The macros evaluate their arguments more than once.
 */
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "formats/support/bytes.h"

#include <stdlib.h>
#include <string.h>

#define ARRAY_OF(Type)                                                                             \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): it is a type */                        \
        size_t count, capacity;                                                                    \
        bool failed;                                                                               \
    }

#define ARRAY_ITEM_BYTES(array) sizeof(__typeof__(*(array)->items))

/* Adding may move the items, so pointers to them do not last. */
#define array_add(array, ...)                                                                      \
    ((array)->items = array_make_room((void *)(array)->items, (array)->count, &(array)->capacity,  \
                                      ARRAY_ITEM_BYTES(array), &(array)->failed),                  \
     (array)->failed ? (void)0 : (void)((array)->items[(array)->count++] = (__VA_ARGS__)))

/* A pointer to that item, or NULL after the last. */
#define array_at(array, position) ((position) < (array)->count ? &(array)->items[position] : NULL)

/* Removes `how_many` items, from `first` on. */
#define array_remove(array, first, how_many)                                                       \
    array_close_gap((void *)(array)->items, &(array)->count, ARRAY_ITEM_BYTES(array), first,       \
                    how_many)

#define array_check(array, error) (!(array)->failed || fail_memory(error))
#define array_free(array) (free((void *)(array)->items), memset(array, 0, sizeof *(array)))

/* For the macros. Returns the items, which may have moved, with room for one more unless `failed`.
 */
void *array_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes, bool *failed);
void array_close_gap(void *items, size_t *count, size_t item_bytes, size_t first, size_t how_many);

#endif
