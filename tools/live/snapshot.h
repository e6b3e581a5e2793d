/* Drawing a snapshot: an asset as it looks after some lines and keys, at time 0. */
#ifndef LIVE_SNAPSHOT_H
#define LIVE_SNAPSHOT_H

#include "tools/asset/asset.h"
#include "tools/base/json.h"

/* It borrows its strings. */
typedef struct {
    const char *name;
    const char *source; /* within a build's folder: "host/front.ui" */
    StringList lines;   /* as cfa run takes them */
    StringList keys;    /* each has one or more keys, as in "down+enter" */
} Snapshot;

/* Opens a build's asset by a name such as "host/menu.screen". Close it even on failure. */
typedef struct {
    bool (*open)(const void *context, const char *name, Asset *asset, cfa_error *error);
    const void *context;
} AssetOpener;

/* Starts zeroed. */
typedef struct {
    Bitmap picture;
    int panel;      /* the one that the asset was made for, or UNSET */
    Buffer notices; /* each with its NUL; the caller frees them */
} SnapshotDrawing;

bool snapshot_draw(const Snapshot *snapshot, AssetOpener assets, SnapshotDrawing *drawing,
                   cfa_error *error);

json_t *snapshot_to_json(const Snapshot *snapshot);
Snapshot snapshot_from_json(const json_t *json);
void snapshot_free(Snapshot *snapshot);

#endif
