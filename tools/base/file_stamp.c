#include "tools/base/file_stamp.h"

#include "formats/support/digest.h"
#include "formats/system/clock.h"
#include "tools/base/sequence.h"

/* Windows dates files in steps of 16 ms, and Linux of at most 10 ms. FAT keeps only even seconds.
 */
enum { TICK_US = 20000, COARSE_TICK_US = 2000000 };

typedef struct {
    bool waits;
    Hasher stamps;
} PatternStamp;

static void wait_for_end_of_tick(DiskTime date, int64_t tick_us)
{
    DiskTime now = disk_time_now();
    if (date.seconds > now.seconds || date.seconds < now.seconds - 10)
        return;
    int64_t age_us =
        (now.seconds - date.seconds) * 1000000 + (now.nanoseconds - date.nanoseconds) / 1000;
    if (age_us >= 0)
        sleep_us(tick_us - age_us);
}

/* The entry is from before the wait, so that any change during the wait shows later. */
static FileStamp stamp_entry(DiskEntry entry, bool waits)
{
    FileStamp stamp = {"missing"};
    if (entry.kind == DISK_MISSING)
        return stamp;
    if (waits) {
        bool is_coarse = entry.modified.nanoseconds == 0 && entry.changed.nanoseconds == 0;
        wait_for_end_of_tick(entry.modified, is_coarse ? COARSE_TICK_US : TICK_US);
        wait_for_end_of_tick(entry.changed, is_coarse ? COARSE_TICK_US : TICK_US);
    }
    snprintf(stamp.text, sizeof stamp.text, "%lld %lld.%ld %lld.%ld", (long long)entry.size,
             (long long)entry.modified.seconds, entry.modified.nanoseconds,
             (long long)entry.changed.seconds, entry.changed.nanoseconds);
    return stamp;
}

static bool add_match(void *context, const char *name, const char *path, cfa_error *error)
{
    PatternStamp *pattern = context;
    (void)name, (void)error;
    hasher_add_string(&pattern->stamps, path);
    hasher_add_string(&pattern->stamps, stamp_entry(disk_stat(path), pattern->waits).text);
    return true;
}

static FileStamp stamp_path(const char *path, bool waits)
{
    DiskEntry entry = disk_stat(path);
    if (entry.kind != DISK_MISSING || !path_is_pattern(path))
        return stamp_entry(entry, waits);
    cfa_error ignored;
    PatternStamp pattern = {waits, hasher_start()};
    pattern_visit(path, add_match, &pattern, &ignored);
    Digest digest = hasher_finish(&pattern.stamps);
    FileStamp stamp;
    snprintf(stamp.text, sizeof stamp.text, "%s", digest_to_text(&digest).text);
    return stamp;
}

FileStamp file_stamp(const char *path)
{
    return stamp_path(path, false);
}

FileStamp file_stamp_before_reading(const char *path)
{
    return stamp_path(path, true);
}
