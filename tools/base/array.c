#include "tools/base/array.h"

enum { FIRST_CAPACITY = 8 };

void *array_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes, bool *failed)
{
    if (*failed || count < *capacity)
        return items;
    size_t wanted = MAX_OF(2 * count, (size_t)FIRST_CAPACITY);
    void *grown = wanted <= SIZE_MAX / item_bytes ? realloc(items, wanted * item_bytes) : NULL;
    if (!grown) {
        *failed = true;
        return items;
    }
    *capacity = wanted;
    return grown;
}

void array_close_gap(void *items, size_t *count, size_t item_bytes, size_t first, size_t how_many)
{
    if (how_many == 0)
        return;
    uint8_t *gap = (uint8_t *)items + first * item_bytes;
    memmove(gap, gap + how_many * item_bytes, (*count - first - how_many) * item_bytes);
    *count -= how_many;
}
