#include "tools/convert/video/sampler.h"

#include "tools/asset/asset.h"
#include "tools/base/path.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/convert/picture/tone.h"
#include "tools/convert/still/sprite_sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLACK_US = 1000, /* containers round their timestamps */

    FRAME_MINUTES_MAX = 60, /* more is likely a damaged timestamp */
};

typedef struct {
    const Job *job;
    const MotionSettings *motion;
    PictureSettings settings;
    PictureSink sink;
    FrameSource *source;
    double period_us;
    double start_us, stop_us;
    double tick_us;    /* when the next picture is due */
    double pending_us; /* when `pending` starts; its duration is known only at the next picture */
    bool has_pending;
    Bitmap pending;
    Scaler scaler;
    Picture picture;
    Toner toner;
} Sampler;

/* Returns `ok`, and adds the source's name to an error. Also fails if the job was cancelled. */
static bool check_source_result(const Sampler *sampler, bool ok, cfa_error *error)
{
    if (!job_check_not_cancelled(sampler->job, error))
        return false;
    return ok || fail_in(error, "%s", input_name(sampler->job->source));
}

static bool emit_pending(Sampler *sampler, double until_us, cfa_error *error)
{
    const Observer *observer = &sampler->job->observer;
    if (!sampler->has_pending)
        return true;
    /* Rounding the start and end times, rather than the duration, avoids drift. */
    double duration_ms = round((until_us - sampler->start_us) / 1000) -
                         round((sampler->pending_us - sampler->start_us) / 1000);
    double end_us = sampler->source->duration_us
                        ? fmin(sampler->stop_us, (double)sampler->source->duration_us)
                        : sampler->start_us;
    if (observer->progress)
        observer->progress(observer->context, (until_us - sampler->start_us) / 1e6,
                           (end_us - sampler->start_us) / 1e6);
    if (!job_check_not_cancelled(sampler->job, error))
        return false;
    return sampler->sink.take(sampler->sink.context, &sampler->pending,
                              (uint32_t)fmax(duration_ms, 1), error);
}

static bool feed_scaler(Sampler *sampler, cfa_error *error)
{
    FrameSource *source = sampler->source;
    if (source->picture_path)
        return picture_load_into_scaler(sampler->job, source->picture_path, &sampler->scaler,
                                        error);
    Frame frame;
    if (!source->pixels(source, &frame, error))
        return false;
    return scaler_add_frame(&sampler->scaler, &frame, error);
}

static bool render(Sampler *sampler, cfa_error *error)
{
    if (!feed_scaler(sampler, error))
        return false;
    /* A source may change its size midway. The clip keeps the size that it began with. */
    Point pending = {sampler->pending.width, sampler->pending.height},
          output = sampler->scaler.placement.output;
    if (sampler->has_pending && (output.x != pending.x || output.y != pending.y)) {
        sampler->settings.size = pending;
        if (!feed_scaler(sampler, error))
            return false;
    }
    scaler_finish(&sampler->scaler, &sampler->picture);
    toner_apply(&sampler->toner, &sampler->picture, &sampler->pending);
    return true;
}

/*
 * Returns the time of the next sample. Without --fps, it moves to the start of the source's next
 * frame if that is between one and two periods away, to keep the source's own timing.
 */
static double next_tick_us(const Sampler *sampler, double frame_end_us)
{
    double periods_left = (frame_end_us + SLACK_US - sampler->tick_us) / sampler->period_us;
    return sampler->motion->fps == 0 && periods_left >= 1 && periods_left < 2 &&
                   frame_end_us - sampler->tick_us > sampler->period_us
               ? frame_end_us
               : sampler->tick_us + sampler->period_us;
}

static bool sample_frame(Sampler *sampler, double end_us, bool is_last, cfa_error *error)
{
    bool rendered = false;
    if (fmin(end_us, sampler->stop_us) - sampler->tick_us > FRAME_MINUTES_MAX * 60e6)
        return check_source_result(
            sampler,
            fail_data(error, "one frame lasts longer than the limit of %d minutes; use %s",
                      FRAME_MINUTES_MAX, OPTION("duration")),
            error);
    while (sampler->tick_us + (is_last && !sampler->has_pending ? 0 : SLACK_US) < end_us &&
           sampler->tick_us + 1 < sampler->stop_us) {
        if (!emit_pending(sampler, sampler->tick_us, error))
            return false;
        if (!rendered && !check_source_result(sampler, render(sampler, error), error))
            return false;
        rendered = sampler->has_pending = true;
        sampler->pending_us = sampler->tick_us;
        sampler->tick_us = next_tick_us(sampler, end_us);
    }
    return true;
}

static bool sample_all(Sampler *sampler, cfa_error *error)
{
    FrameTime time = {0};
    while (!time.is_last && (double)time.end_us < sampler->stop_us)
        if (!check_source_result(sampler, sampler->source->next(sampler->source, &time, error),
                                 error) ||
            !sample_frame(sampler, (double)time.end_us, time.is_last, error))
            return false;
    if (!sampler->has_pending)
        return check_source_result(sampler,
                                   fail_argument(error, "the video ends at %.2f s, before %s",
                                                 (double)time.end_us / 1e6, OPTION("start")),
                                   error);
    return emit_pending(sampler, fmin((double)time.end_us, sampler->stop_us), error);
}

static double shrink_factor(const void *settings, const SourceShape *shape)
{
    Placement placement;
    cfa_error ignored;
    if (!placement_plan(settings, shape, &placement, &ignored))
        return 1;
    return fmin(placement.window.width / placement.scaled.x,
                placement.window.height / placement.scaled.y);
}

static FrameSource *open_source(const Sampler *sampler, const VideoInput *input, cfa_error *error)
{
    const Job *job = sampler->job;
    if (!input->file)
        return numbered_open(job->source, sampler->period_us, error);
    if (sprite_sheet_is_wanted(job->source, &sampler->settings) ||
        sprite_sheet_is_described(job, job->source))
        return sprite_sheet_play(job, &sampler->settings, sampler->period_us, error);
    AssetKind kind = input->is_clip ? ASSET_CLIP : asset_kind_of_file(job->source);
    if (kind != ASSET_NONE) {
        error_set(error, CFA_ERROR_DATA,
                  "%s is already an asset (%s); give the video that it was made from",
                  input_name(job->source), asset_kind_name(kind));
        return NULL;
    }
    SourceRequest request = {.file = input->file,
                             .head = buffer_span(&input->head),
                             .is_live = input->is_live && input->head.size > 0,
                             .path = job->source,
                             .start_us = (int64_t)sampler->start_us,
                             .threads = job->threads,
                             .key = picture_key_colour(&sampler->settings)};
    if (!sampler->motion->full_decode && !sampler->motion->exact)
        request.hints = (DecodeHints){sampler->period_us, shrink_factor, &sampler->settings};
    FrameSource *source = frame_source_open(&request, error);
    if (check_source_result(sampler, source != NULL, error))
        return source;
    if (source)
        source->close(source);
    return NULL;
}

static bool sample_input(Sampler *sampler, const VideoInput *input, cfa_error *error)
{
    sampler->source = open_source(sampler, input, error);
    if (!sampler->source)
        return false;
    if (sampler->source->caveat)
        job_warn(sampler->job, "%s: %s", input_name(sampler->job->source), sampler->source->caveat);
    bool ok = sample_all(sampler, error);
    if (ok)
        picture_check_key_colour(sampler->job, sampler->job->source, &sampler->scaler);
    sampler->source->close(sampler->source);
    return ok;
}

static bool open_and_sample(Sampler *sampler, cfa_error *error)
{
    if (!job_reads(sampler->job, sampler->job->source, error))
        return false;
    VideoInput input;
    bool ok = video_input_open(&input, sampler->job->source, error);
    if (ok)
        ok = sample_input(sampler, &input, error);
    video_input_close(&input);
    return ok;
}

bool video_sample(const Job *job, const VideoInput *input, PictureSink sink, cfa_error *error)
{
    const VideoSettings *settings = job->settings;
    const MotionSettings *motion = &settings->motion;
    Sampler *sampler = calloc(1, sizeof *sampler);
    if (!sampler)
        return fail_memory(error);
    sampler->job = job;
    sampler->motion = motion;
    sampler->settings = settings->picture;
    sampler->scaler.settings = &sampler->settings;
    sampler->sink = sink;
    sampler->period_us = 1e6 / motion_max_fps(motion);
    sampler->tick_us = sampler->start_us = motion->start * 1e6;
    sampler->stop_us = motion->duration > 0 ? sampler->start_us + motion->duration * 1e6 : INFINITY;
    bool ok = toner_start(&sampler->toner, &sampler->settings, error);
    if (ok)
        ok = input ? sample_input(sampler, input, error) : open_and_sample(sampler, error);
    scaler_free(&sampler->scaler);
    free(sampler);
    return ok;
}

double video_source_seconds(const Job *job)
{
    const VideoSettings *settings = job->settings;
    Sampler *sampler = calloc(1, sizeof *sampler);
    if (!sampler)
        return 0;
    sampler->job = job;
    sampler->motion = &settings->motion;
    sampler->settings = settings->picture;
    sampler->period_us = 1e6 / motion_max_fps(&settings->motion);
    VideoInput input;
    cfa_error ignored;
    FrameSource *source = video_input_open(&input, job->source, &ignored)
                              ? open_source(sampler, &input, &ignored)
                              : NULL;
    double seconds = source ? (double)source->duration_us / 1e6 : 0;
    if (source)
        source->close(source);
    video_input_close(&input);
    free(sampler);
    return seconds;
}
