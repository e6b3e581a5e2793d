/* Building one of a project's assets in memory, perhaps with other options than its manifest gives.
 */
#ifndef PROJECT_ASSET_BUILD_H
#define PROJECT_ASSET_BUILD_H

#include "tools/project/model.h"

/* A path in `value` starts from the current folder, and an empty one means no file. For a
 * repeatable key, give one for each item.
 */
typedef struct {
    const char *key, *value;
} OptionChange;

typedef struct {
    const Project *project; /* only read, so several builds may share it */
    const Target *target;
    const OptionChange *changes;
    size_t change_count;
    /* Every diagnostic has a place. `progress`, `cancelled` and `reads` work too. */
    Observer observer;
} AssetRequest;

/*
 * `files` gets the same bytes as cfa build writes: the asset, and what goes with it, such as a
 * flipbook's pictures. Free them even on failure.
 */
bool asset_build(const AssetRequest *request, MemoryFiles *files, cfa_error *error);

#endif
