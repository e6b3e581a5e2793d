/* A clip's or a flipbook's rates, found by following it as a player would, on every link at once.
 */
#include "tools/preview/facts.h"

#include <math.h>

typedef struct {
    double lateness[LINK_COUNT];
    bool falls_behind[LINK_COUNT];
    uint32_t time_ms, previous_ms;
    size_t this_second, peak;
} Rehearsal;

static void rehearse(Rehearsal *rehearsal, size_t bytes, size_t commands, uint32_t duration_ms)
{
    for (size_t link = 0; link < LINK_COUNT && rehearsal->time_ms > 0; link++) {
        double *lateness = &rehearsal->lateness[link];
        *lateness = fmax(*lateness + wire_commands_seconds(link_bauds[link], bytes, commands) -
                             rehearsal->previous_ms / 1000.0,
                         0);
        rehearsal->falls_behind[link] |= *lateness * 1e6 > CLIP_TOLERANCE_US;
    }
    if (rehearsal->time_ms / 1000 != (rehearsal->time_ms - rehearsal->previous_ms) / 1000)
        rehearsal->this_second = 0;
    rehearsal->this_second += bytes;
    rehearsal->peak = MAX_OF(rehearsal->peak, rehearsal->this_second);
    rehearsal->previous_ms = duration_ms;
    rehearsal->time_ms += duration_ms;
}

static json_t *rates(Asset *asset, Traffic *traffic, cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    Rehearsal rehearsal = {0};
    for (uint32_t i = 0; i < info->frame_count; i++) {
        ClipFrame frame;
        size_t count;
        if (!clip_reader_next(asset->clip, &frame, error))
            return NULL;
        if (!clip_check_frame(info, frame.commands, &count, error))
            return NULL;
        size_t flushes = count > 0 && !(info->flags & CLIP_FLIPBOOK),
               bytes = frame.commands.size + flushes * FLUSH_BYTES;
        rehearse(&rehearsal, bytes, count + flushes, frame.duration_ms);
        traffic->bytes += bytes;
        traffic->commands += count + flushes;
    }
    const char *slowest = NULL;
    for (size_t link = 0; link < LINK_COUNT; link++)
        slowest = rehearsal.falls_behind[link] ? slowest : link_names[link];
    double seconds = info->duration_ms / 1000.0;
    json_int_t average = llround((double)traffic->bytes / seconds);
    return json_pack("{si si sI so sI sI sI ss?}", "width", info->width, "height", info->height,
                     "frames", (json_int_t)info->frame_count, "duration_seconds",
                     json_rounded(seconds), "stream_bytes", (json_int_t)traffic->bytes,
                     "average_bytes_per_second", average, "peak_bytes_per_second",
                     MAX_OF((json_int_t)rehearsal.peak, average), "slowest_link", slowest);
}

typedef struct {
    json_t *seen;
    Traffic *traffic;
    size_t bytes;
} Album;

static bool count_picture(void *context, const char *name, const char *path, cfa_error *error)
{
    Album *album = context;

    if (json_object_get(album->seen, name))
        return true;
    DiskEntry status = disk_look(path);
    if (status.kind == DISK_MISSING)
        return fail_errno(error, "the flipbook needs %s", path);
    json_object_set_new(album->seen, name, json_true());
    album->bytes += (size_t)status.size;
    traffic_add_upload(album->traffic, (size_t)status.size);
    return true;
}

json_t *clip_facts(Asset *asset, Traffic *traffic, cfa_error *error)
{
    json_t *facts = rates(asset, traffic, error);
    if (!facts || !(clip_reader_info(asset->clip)->flags & CLIP_FLIPBOOK))
        return facts;
    Album album = {json_object(), traffic, asset->bytes};
    bool ok = flipbook_visit(asset, count_picture, &album, error);
    json_object_update_new(facts, json_pack("{ss sI sI}", "kind", "flipbook", "pictures",
                                            (json_int_t)json_object_size(album.seen), "bytes",
                                            (json_int_t)album.bytes));
    json_decref(album.seen);
    if (!ok)
        json_decref(facts);
    return ok ? facts : NULL;
}
