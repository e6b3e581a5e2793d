#include "tools/studio/state/watched_files.h"

#include "tools/base/sequence.h"

static bool add_stamp(void *context, const char *name, const char *path, cfa_error *error)
{
    uint32_t *stamps = context;
    (void)name, (void)error;
    DiskEntry entry = disk_stat(path);
    const int64_t facts[] = {*stamps,
                             entry.kind,
                             entry.size,
                             (int64_t)entry.number,
                             entry.modified.seconds,
                             entry.modified.nanoseconds,
                             entry.changed.seconds,
                             entry.changed.nanoseconds};
    *stamps = span_crc32((Span){(const uint8_t *)facts, sizeof facts});
    return true;
}

static void add_stamps(uint32_t *stamps, const char *path)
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

uint32_t watched_files_stamps_now(const WatchedFiles *files)
{
    uint32_t stamps = 0;
    for (const char *path = NULL; (path = buffer_next_string(&files->paths, path)) != NULL;)
        add_stamps(&stamps, path);
    return stamps;
}
