#include "tools/studio/state/watched_files.h"

#include "tools/base/sequence.h"

#include <string.h>

static bool add_stamp(void *context, const char *name, const char *path, cfa_error *error)
{
    Digest *stamps = context;
    (void)name, (void)error;
    DiskEntry entry = disk_stat(path);
    const int64_t facts[] = {entry.kind,
                             entry.size,
                             (int64_t)entry.number,
                             entry.modified.seconds,
                             entry.modified.nanoseconds,
                             entry.changed.seconds,
                             entry.changed.nanoseconds};
    Hasher hasher = hasher_start();
    hasher_add(&hasher, (Span){stamps->bytes, DIGEST_BYTES});
    hasher_add(&hasher, (Span){(const uint8_t *)facts, sizeof facts});
    *stamps = hasher_finish(&hasher);
    return true;
}

static void add_stamps(Digest *stamps, const char *path)
{
    cfa_error ignored;
    if (path_is_pattern(path))
        pattern_visit(path, add_stamp, stamps, &ignored);
    else
        add_stamp(stamps, NULL, path, &ignored);
}

void watched_files_add(WatchedFiles *files, const char *path)
{
    buffer_add_string(&files->paths, path);
    add_stamps(&files->stamps, path);
}

Digest watched_files_stamps_now(const WatchedFiles *files)
{
    Digest stamps = {0};
    for (const char *path = NULL; (path = buffer_next_string(&files->paths, path)) != NULL;)
        add_stamps(&stamps, path);
    return stamps;
}

bool watched_files_are_unchanged(const WatchedFiles *files)
{
    Digest now = watched_files_stamps_now(files);
    return memcmp(&now, &files->stamps, sizeof now) == 0;
}
