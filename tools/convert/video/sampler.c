#include "tools/convert/video/sampler.h"

#include "tools/asset/asset.h"
#include "tools/base/sequence.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/convert/picture/tone.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLACK_US = 1000, /* containers round their timestamps */
    HEAD_BYTES = 8,
    STILL_MINUTES_MAX = 60, /* more is likely a damaged timestamp */
};

typedef struct {
    const Job *job;
    const MotionSettings *motion;
    PictureSettings settings;
    PictureSink sink;
    FrameSource *source;
    double period_us;
    double start_us, stop_us;
    double tick_us; /* when the next picture is due */
    double held_us; /* when the one in hand was; its length is known only with the next */
    bool holding;
    Bitmap held;
    Scaler scaler;
    Picture picture;
    Toner toner;
} Sampler;

static bool in_source(const Sampler *sampler, bool ok, cfa_error *error)
{
    if (!job_may_go_on(sampler->job, error))
        return false;
    return ok || fail_in(error, "%s", input_name(sampler->job->source));
}

static bool release_held(Sampler *sampler, double until_us, cfa_error *error)
{
    const Observer *observer = &sampler->job->observer;
    if (!sampler->holding)
        return true;
    /* Rounding the times, not the lengths, leaves no drift. */
    double duration_ms = round((until_us - sampler->start_us) / 1000) -
                         round((sampler->held_us - sampler->start_us) / 1000);
    double end_us = sampler->source->duration_us
                        ? fmin(sampler->stop_us, (double)sampler->source->duration_us)
                        : sampler->start_us;
    if (observer->progress)
        observer->progress(observer->context, (until_us - sampler->start_us) / 1e6,
                           (end_us - sampler->start_us) / 1e6);
    if (!job_may_go_on(sampler->job, error))
        return false;
    return sampler->sink.take(sampler->sink.context, &sampler->held, (uint32_t)fmax(duration_ms, 1),
                              error);
}

static bool render(Sampler *sampler, cfa_error *error)
{
    Frame frame;
    SourceShape before = sampler->scaler.shape;
    if (!sampler->source->pixels(sampler->source, &frame, error))
        return false;
    if (sampler->holding &&
        (frame.shape.width != before.width || frame.shape.height != before.height ||
         frame.shape.pixel_aspect != before.pixel_aspect ||
         frame.shape.orientation.transpose != before.orientation.transpose))
        sampler->settings.size = (Point){sampler->held.width, sampler->held.height};
    if (!scaler_add_frame(&sampler->scaler, &frame, error))
        return false;
    scaler_finish(&sampler->scaler, &sampler->picture);
    toner_apply(&sampler->toner, &sampler->picture, &sampler->held);
    return true;
}

/* Without --fps, ticks keep to the source's own changes wherever those are a period apart. */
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
    if (fmin(end_us, sampler->stop_us) - sampler->tick_us > STILL_MINUTES_MAX * 60e6)
        return in_source(
            sampler,
            fail_data(error, "one frame is held for over the limit of %d minutes; use --duration",
                      STILL_MINUTES_MAX),
            error);
    while (sampler->tick_us + (is_last && !sampler->holding ? 0 : SLACK_US) < end_us &&
           sampler->tick_us + 1 < sampler->stop_us) {
        if (!release_held(sampler, sampler->tick_us, error))
            return false;
        if (!rendered && !in_source(sampler, render(sampler, error), error))
            return false;
        rendered = sampler->holding = true;
        sampler->held_us = sampler->tick_us;
        sampler->tick_us = next_tick_us(sampler, end_us);
    }
    return true;
}

static bool sample_all(Sampler *sampler, cfa_error *error)
{
    FrameTime time = {0};
    while (!time.is_last && (double)time.end_us < sampler->stop_us)
        if (!in_source(sampler, sampler->source->next(sampler->source, &time, error), error) ||
            !sample_frame(sampler, (double)time.end_us, time.is_last, error))
            return false;
    if (!sampler->holding)
        return in_source(sampler,
                         fail_argument(error, "the video ends at %.2f s, before --start",
                                       (double)time.end_us / 1e6),
                         error);
    return release_held(sampler, fmin((double)time.end_us, sampler->stop_us), error);
}

/* GIF goes to giflib, and an MP4's index may come last, so neither is decoded as it arrives. */
static bool open_pipe(SourceRequest *request, uint8_t head[HEAD_BYTES], cfa_error *error)
{
    size_t size = 0;
    for (int64_t got;
         size < HEAD_BYTES && (got = raw_read(stdin, head + size, HEAD_BYTES - size)) > 0;)
        size += (size_t)got;
    Span taken = {head, size};
    bool must_seek =
        size < HEAD_BYTES || span_starts_with(taken, "GIF8") || memcmp(head + 4, "ftyp", 4) == 0;
    request->file = must_seek ? input_spool(stdin, taken, error) : stdin;
    request->head = must_seek ? (Span){0} : taken;
    return request->file != NULL;
}

static bool open_input(const Job *job, bool live, SourceRequest *request, uint8_t head[HEAD_BYTES],
                       cfa_error *error)
{
    if (live && strcmp(job->source, "-") == 0)
        return open_pipe(request, head, error);
    if (path_is_sequence(job->source))
        return job_reads(job, job->source, error) &&
               sequence_check(job->source, &request->first_number, error);
    AssetKind kind = asset_kind_of_file(job->source);
    if (kind != ASSET_NONE)
        return fail_data(error, "%s is already an asset (%s); give the video that it was made from",
                         job->source, asset_kind_name(kind));
    if (!job_reads(job, job->source, error))
        return false;
    return (request->file = input_open_seekable(job->source, error)) != NULL;
}

static bool open_and_sample(Sampler *sampler, bool live, cfa_error *error)
{
    const Job *job = sampler->job;
    uint8_t head[HEAD_BYTES];
    SourceRequest request = {.path = job->source,
                             .sequence_fps = 1e6 / sampler->period_us,
                             .start_us = (int64_t)sampler->start_us,
                             .threads = job->threads};
    if (!open_input(job, live, &request, head, error))
        return false;
    sampler->source = frame_source_open(&request, error);
    bool ok = in_source(sampler, sampler->source != NULL, error) && sample_all(sampler, error);
    if (sampler->source)
        sampler->source->close(sampler->source);
    if (request.file && request.file != stdin)
        fclose(request.file);
    return ok;
}

bool video_sample(const Job *job, bool live, PictureSink sink, cfa_error *error)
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
    sampler->period_us = 1e6 / motion_top_rate(motion);
    sampler->tick_us = sampler->start_us = motion->start * 1e6;
    sampler->stop_us = motion->duration > 0 ? sampler->start_us + motion->duration * 1e6 : INFINITY;
    bool ok = toner_start(&sampler->toner, &sampler->settings, error);
    if (ok)
        ok = open_and_sample(sampler, live, error);
    scaler_free(&sampler->scaler);
    free(sampler);
    return ok;
}
