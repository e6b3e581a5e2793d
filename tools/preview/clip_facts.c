#include "tools/preview/clip_facts.h"

#include "tools/base/string_map.h"

#include <math.h>

typedef struct {
    double lateness[LINK_COUNT];
    bool falls_behind[LINK_COUNT];
    uint32_t time_ms, previous_ms;
    size_t this_second, peak;
} PlaybackEstimate;

static void estimate_frame(PlaybackEstimate *estimate, size_t bytes, size_t commands,
                           uint32_t duration_ms)
{
    for (size_t link = 0; link < LINK_COUNT && estimate->time_ms > 0; link++) {
        double *lateness = &estimate->lateness[link];
        *lateness = fmax(*lateness + wire_commands_seconds(link_bauds[link], bytes, commands) -
                             estimate->previous_ms / 1000.0,
                         0);
        estimate->falls_behind[link] |= *lateness * 1e6 > CLIP_TOLERANCE_US;
    }
    if (estimate->time_ms / 1000 != (estimate->time_ms - estimate->previous_ms) / 1000)
        estimate->this_second = 0;
    estimate->this_second += bytes;
    estimate->peak = MAX_OF(estimate->peak, estimate->this_second);
    estimate->previous_ms = duration_ms;
    estimate->time_ms += duration_ms;
}

static json_t *rates(Asset *asset, Traffic *traffic, cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    PlaybackEstimate estimate = {0};
    for (uint32_t i = 0; i < info->frame_count; i++) {
        ClipFrame frame;
        size_t count;
        if (!clip_reader_next(asset->clip, &frame, error))
            return NULL;
        if (!clip_check_frame(info, frame.commands, &count, error))
            return NULL;
        size_t flushes = count > 0 && !(info->flags & CLIP_FLIPBOOK),
               bytes = frame.commands.size + flushes * FLUSH_BYTES;
        estimate_frame(&estimate, bytes, count + flushes, frame.duration_ms);
        traffic->bytes += bytes;
        traffic->commands += count + flushes;
    }
    const char *slowest = NULL;
    for (size_t link = 0; link < LINK_COUNT; link++)
        slowest = estimate.falls_behind[link] ? slowest : link_names[link];
    double seconds = info->duration_ms / 1000.0;
    json_int_t average = llround((double)traffic->bytes / seconds);
    return json_pack("{si si sI so sI sI sI ss?}", "width", info->width, "height", info->height,
                     "frames", (json_int_t)info->frame_count, "duration_seconds",
                     json_rounded(seconds), "stream_bytes", (json_int_t)traffic->bytes,
                     "average_bytes_per_second", average, "peak_bytes_per_second",
                     MAX_OF((json_int_t)estimate.peak, average), "slowest_link", slowest);
}

typedef struct {
    StringMap seen;
    Traffic *traffic;
    size_t bytes;
    const MemoryFiles *in_memory; /* or NULL */
} FlipbookTotals;

static bool count_picture(void *context, const char *name, const char *path, cfa_error *error)
{
    FlipbookTotals *totals = context;

    if (string_map_has(&totals->seen, name))
        return true;
    const MemoryFile *kept = totals->in_memory ? memory_file_find(totals->in_memory, path) : NULL;
    DiskEntry status = kept ? (DiskEntry){.kind = DISK_FILE, .size = (int64_t)kept->contents.size}
                            : disk_stat(path);
    if (status.kind == DISK_MISSING)
        return fail_errno(error, "the flipbook needs %s", path);
    string_map_add(&totals->seen, name);
    totals->bytes += (size_t)status.size;
    traffic_add_upload(totals->traffic, (size_t)status.size);
    return true;
}

json_t *clip_facts(Asset *asset, Traffic *traffic, cfa_error *error)
{
    json_t *facts = rates(asset, traffic, error);
    if (!facts || !(clip_reader_info(asset->clip)->flags & CLIP_FLIPBOOK))
        return facts;
    FlipbookTotals totals = {{0}, traffic, asset->bytes, asset->neighbours};
    bool ok = flipbook_visit(asset, count_picture, &totals, error);
    json_object_update_new(facts, json_pack("{ss sI sI}", "kind", "flipbook", "pictures",
                                            (json_int_t)string_map_count(&totals.seen), "bytes",
                                            (json_int_t)totals.bytes));
    string_map_free(&totals.seen);
    if (!ok)
        json_decref(facts);
    return ok ? facts : NULL;
}
