/* A hash table whose keys are strings of any bytes. It also serves as a set. */
#ifndef BASE_STRING_MAP_H
#define BASE_STRING_MAP_H

#include "formats/support/bytes.h"

/* Starts zeroed. Running out of memory sets `failed`, and makes the two put functions return false.
 */
typedef struct {
    struct json_t *table;
    bool failed;
} StringMap;

/* The map keeps its own copy of the key and the value. */
bool string_map_put(StringMap *map, const char *key, const void *value, size_t size);
bool string_map_put_text(StringMap *map, const char *key, const char *text);
/* Adds a key without a value. Returns whether it is new. */
bool string_map_add(StringMap *map, const char *key);
/* Returns whether the key was there. */
bool string_map_remove(StringMap *map, const char *key);

/* NULL if the key is not there. */
const char *string_map_text(const StringMap *map, const char *key);
/* Copies the value, which has that size. False if the key is not there. */
bool string_map_get(const StringMap *map, const char *key, void *value, size_t size);
bool string_map_has(const StringMap *map, const char *key);
size_t string_map_count(const StringMap *map);

void string_map_free(StringMap *map);

#endif
