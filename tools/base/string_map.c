/* Jansson's objects are the hash tables, and its strings hold the values' bytes. */
#include "tools/base/string_map.h"

#include <jansson.h>
#include <string.h>

bool string_map_put(StringMap *map, const char *key, const void *value, size_t size)
{
    if (!map->table)
        map->table = json_object();
    bool ok = json_object_set_new_nocheck(map->table, key, json_stringn_nocheck(value, size)) == 0;
    map->failed |= !ok;
    return ok;
}

bool string_map_put_text(StringMap *map, const char *key, const char *text)
{
    return string_map_put(map, key, text, strlen(text));
}

bool string_map_add(StringMap *map, const char *key)
{
    if (string_map_has(map, key))
        return false;
    string_map_put_text(map, key, "");
    return true;
}

bool string_map_remove(StringMap *map, const char *key)
{
    return json_object_del(map->table, key) == 0;
}

const char *string_map_text(const StringMap *map, const char *key)
{
    return json_string_value(json_object_get(map->table, key));
}

bool string_map_get(const StringMap *map, const char *key, void *value, size_t size)
{
    const char *bytes = string_map_text(map, key);
    if (bytes)
        memcpy(value, bytes, size);
    return bytes != NULL;
}

bool string_map_has(const StringMap *map, const char *key)
{
    return string_map_text(map, key) != NULL;
}

size_t string_map_count(const StringMap *map)
{
    return json_object_size(map->table);
}

void string_map_free(StringMap *map)
{
    json_decref(map->table);
    *map = (StringMap){0};
}
