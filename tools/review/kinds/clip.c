/* Which frames of a clip or a flipbook differ. They are counted from 1. */
#include "tools/preview/still.h"
#include "tools/review/change.h"

enum { SHOWN_MAX = 4 };

typedef struct {
    json_t *ranges;
    uint32_t first, last; /* of the range that is still growing; 0 if there is none */
} FrameRanges;

static void end_range(FrameRanges *frames)
{
    if (frames->first > 0)
        json_array_append_new(frames->ranges, frames->first == frames->last
                                                  ? json_sprintf("%u", (unsigned)frames->first)
                                                  : json_sprintf("%u-%u", (unsigned)frames->first,
                                                                 (unsigned)frames->last));
    frames->first = 0;
}

static void add_frame(FrameRanges *frames, uint32_t number)
{
    if (number != frames->last + 1)
        end_range(frames);
    if (frames->first == 0)
        frames->first = number;
    frames->last = number;
}

static void show_frame(FileChangeReport *report, uint32_t number, const Bitmap *old,
                       const Bitmap *new)
{
    Bitmap before, after;
    still_from_frame(old, &before);
    still_from_frame(new, &after);
    review_page_add_pictures(report->page, text_format("Frame %u", (unsigned)number).text,
                             &(PicturePair){&before, &after, report->old_panel, report->new_panel});
}

bool clip_describe_change(Asset *old, Asset *new, FileChangeReport *report, cfa_error *error)
{
    const ClipInfo *was = clip_reader_info(old->clip), *is = clip_reader_info(new->clip);
    if (was->width != is->width || was->height != is->height)
        change_say(report, "its size goes from %dx%d to %dx%d", was->width, was->height, is->width,
                   is->height);
    if (was->frame_count != is->frame_count || was->duration_ms != is->duration_ms)
        change_say(report, "it goes from %u frames in %.2f s to %u frames in %.2f s",
                   (unsigned)was->frame_count, was->duration_ms / 1000.0, (unsigned)is->frame_count,
                   is->duration_ms / 1000.0);

    Bitmap before, after;
    bitmap_blank(&before, was->width, was->height);
    bitmap_blank(&after, is->width, is->height);
    FrameRanges changed = {.ranges = json_array()}, retimed = {.ranges = json_array()};
    int shown = 0;
    bool ok = true;
    for (uint32_t number = 1; ok && number <= MIN_OF(was->frame_count, is->frame_count); number++) {
        ClipFrame old_frame, new_frame;
        ok = asset_next_frame(old, &before, &old_frame, error) &&
             asset_next_frame(new, &after, &new_frame, error);
        if (ok && old_frame.duration_ms != new_frame.duration_ms)
            add_frame(&retimed, number);
        if (!ok || bitmap_equal(&before, &after))
            continue;
        add_frame(&changed, number);
        if (shown < SHOWN_MAX)
            show_frame(report, number, &before, &after);
        shown++;
    }
    end_range(&changed);
    end_range(&retimed);
    change_list(report, "frames_changed", "frames that look different", changed.ranges);
    change_list(report, "frames_retimed", "frames that last longer or shorter", retimed.ranges);
    return ok;
}
