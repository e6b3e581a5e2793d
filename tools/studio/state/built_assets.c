#include "tools/studio/state/built_assets.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_BYTES_MAX = 32 << 20 };

BuiltAsset *built_asset_new(cfa_error *error)
{
    BuiltAsset *built = calloc(1, sizeof *built);
    Lock *lock = built ? lock_new() : NULL;
    if (!lock) {
        free(built);
        return null_memory(error);
    }
    built->lock = lock;
    built->users = 1;
    return built;
}

bool built_asset_open(BuiltAsset *built, cfa_error *error)
{
    asset_close(&built->asset);
    built->frames_drawn = 0;
    return asset_open_in_memory(&built->asset, &built->files, built->name.text, built->raw_size,
                                error);
}

static void drop_user(BuiltAsset *built)
{
    if (!built)
        return;
    built->users--;
    if (built->users > 0)
        return;
    asset_close(&built->asset);
    memory_files_free(&built->files);
    buffer_free(&built->recipe);
    buffer_free(&built->inputs.paths);
    json_decref(built->summary);
    lock_free(built->lock);
    free(built);
}

/* Puts `built` first, and moves those before `position` back by one, over that place. */
static void put_first(AssetCache *cache, size_t position, BuiltAsset *built)
{
    memmove((void *)(cache->recent + 1), (void *)cache->recent, position * sizeof(BuiltAsset *));
    cache->recent[0] = built;
    built->users++;
}

BuiltAsset *asset_cache_find(AssetCache *cache, int id)
{
    BuiltAsset *found = NULL;
    lock_take(cache->lock);
    for (size_t i = 0; !found && i < BUILT_ASSETS_MAX; i++) {
        if (cache->recent[i] && cache->recent[i]->id == id) {
            found = cache->recent[i];
            put_first(cache, i, found);
        }
    }
    lock_release(cache->lock);
    return found;
}

BuiltAsset *asset_cache_find_current(AssetCache *cache, const char *recipe)
{
    int id = 0;
    lock_take(cache->lock);
    for (size_t i = 0; id == 0 && i < BUILT_ASSETS_MAX; i++) {
        const BuiltAsset *built = cache->recent[i];
        if (built && built->ok && strcmp(buffer_text(&built->recipe), recipe) == 0 &&
            watched_files_are_unchanged(&built->inputs))
            id = built->id;
    }
    lock_release(cache->lock);
    return asset_cache_find(cache, id);
}

static size_t bytes_of(const BuiltAsset *built)
{
    size_t bytes = 0;
    if (built)
        for (size_t i = 0; memory_file_at(&built->files, i); i++)
            bytes += memory_file_at(&built->files, i)->contents.size;
    return bytes;
}

void asset_cache_add(AssetCache *cache, BuiltAsset *built)
{
    lock_take(cache->lock);
    built->id = ++cache->last_id;
    drop_user(cache->recent[BUILT_ASSETS_MAX - 1]);
    put_first(cache, BUILT_ASSETS_MAX - 1, built);
    size_t bytes = bytes_of(built);
    for (size_t i = 1; i < BUILT_ASSETS_MAX; i++) {
        bytes += bytes_of(cache->recent[i]);
        if (bytes > CACHE_BYTES_MAX) {
            drop_user(cache->recent[i]);
            cache->recent[i] = NULL;
        }
    }
    lock_release(cache->lock);
}

void asset_cache_release(AssetCache *cache, BuiltAsset *built)
{
    lock_take(cache->lock);
    drop_user(built);
    lock_release(cache->lock);
}

void asset_cache_clear(AssetCache *cache)
{
    for (size_t i = 0; i < BUILT_ASSETS_MAX; i++) {
        drop_user(cache->recent[i]);
        cache->recent[i] = NULL;
    }
}
