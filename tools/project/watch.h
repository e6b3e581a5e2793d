/* Building again whenever something changes. An unchanged build only reads the files' stamps. */
#ifndef PROJECT_WATCH_H
#define PROJECT_WATCH_H

#include "tools/project/build.h"

enum { WATCH_INTERVAL_MS = 300 };

/* Set the first three members, and zero the rest. */
typedef struct {
    BuildSettings settings;
    const char *manifest;
    Observer observer;

    size_t rounds;
    Digest problems; /* of what was wrong in the last round */
} Watch;

typedef struct {
    Build build; /* the caller frees it */
    bool is_first, ok;
    cfa_error error;
} WatchRound;

/* Builds once. Returns whether anything was built or removed, or the problems have changed. */
bool watch_build(Watch *watch, WatchRound *round);

#endif
