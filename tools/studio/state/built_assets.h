/* Assets that were built in memory, kept so that the page can ask for many pictures of each. */
#ifndef STATE_BUILT_ASSETS_H
#define STATE_BUILT_ASSETS_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"
#include "tools/studio/state/watched_files.h"
#include "tools/system/thread.h"

enum { BUILT_ASSETS_MAX = 16 };

typedef struct {
    int id;
    Buffer recipe; /* everything but its inputs that decides its bytes */
    WatchedFiles inputs;
    bool ok;
    Path name; /* the target's */
    Point raw_size;
    MemoryFiles files;
    json_t *summary; /* its facts and messages, as the page gets them */

    Lock *lock;  /* protects the members below, and `summary` */
    Asset asset; /* its kind is ASSET_NONE for a file that has no picture */
    Bitmap frame;
    uint32_t frames_drawn; /* how many of a clip's frames are in `frame` */
    int users;             /* the cache counts these under its own lock */
} BuiltAsset;

typedef struct {
    Lock *lock;
    BuiltAsset *recent[BUILT_ASSETS_MAX]; /* the last one used is first */
    int last_id;
} AssetCache;

/* These three give NULL, or an asset that the caller must release. */
BuiltAsset *built_asset_new(cfa_error *error);
BuiltAsset *asset_cache_find(AssetCache *cache, int id);
/* Finds a successful build of this recipe whose inputs have not changed since. */
BuiltAsset *asset_cache_find_current(AssetCache *cache, const char *recipe);

/* Gives it an id, and drops the oldest if there are too many, or they are too large. */
void asset_cache_add(AssetCache *cache, BuiltAsset *built);
void asset_cache_release(AssetCache *cache, BuiltAsset *built);
void asset_cache_clear(AssetCache *cache);

/* Opens built->asset, or opens it again at a clip's first frame. */
bool built_asset_open(BuiltAsset *built, cfa_error *error);

#endif
