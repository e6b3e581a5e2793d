/* A sprite sheet's JSON. Every sprite that is read lies within its own size. */
#include "tools/convert/still/sprite_list.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const tags[] = {NULL, "walk"};
    json_t *description = json_loadb((const char *)data, size, 0, NULL);
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        SpriteList sprites = {0};
        cfa_error error;
        bool is_read = sprite_list_read(description, tags[i], &sprites, &error);
        require(!is_read || sprites.count > 0);
        for (size_t j = 0; j < sprites.count; j++) {
            const Sprite *sprite = &sprites.items[j];
            require(sprite->offset.x + sprite->area.width <= sprite->size.x &&
                    sprite->offset.y + sprite->area.height <= sprite->size.y);
        }
        array_free(&sprites);
    }
    json_decref(description);
    return 0;
}
