/*
 * Skipping H.264 decoding work where the result is the same or nearly so. docs/performance.md has
 * the measurements.
 */
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <math.h>

/* The sampler shows a frame from 1 ms before its time, and containers round by up to 1 ms. */
enum { EARLY_US = 2500, LATE_US = 250 };
enum { SMALL_REDUCTION = 4, LARGE_REDUCTION = 14 };

#define HIGH_QUALITY_BITS_PER_PIXEL 0.1

static bool has_steady_rate(const AVStream *stream)
{
    if (stream->avg_frame_rate.num <= 0 || stream->avg_frame_rate.den <= 0 ||
        stream->r_frame_rate.den <= 0)
        return false;
    return fabs(av_q2d(stream->r_frame_rate) / av_q2d(stream->avg_frame_rate) - 1) < 0.002;
}

static double shrink_factor(const Container *container)
{
    const DecodeHints *hints = &container->request.hints;
    const AVCodecParameters *codec = container->stream->codecpar;
    SourceShape shape = {.width = codec->width, .height = codec->height};
    double as_stored = hints->reduction(hints->context, &shape);
    shape.orientation.transpose = true; /* as a phone's video may turn out to be */
    double turned = hints->reduction(hints->context, &shape);
    return fmin(as_stored, turned);
}

/*
 * Chooses which frames skip the loop (deblocking) filter, since shrinking hides the blocks too. A
 * reference frame passes its error on, so P frames always keep the filter: their error would build
 * up for seconds.
 */
static enum AVDiscard choose_unfiltered(const Container *container)
{
    const AVStream *stream = container->stream;
    const AVCodecParameters *codec = stream->codecpar;
    double reduction = shrink_factor(container);
    double pixel_rate = has_steady_rate(stream)
                            ? av_q2d(stream->avg_frame_rate) * codec->width * codec->height
                            : INFINITY;
    double bit_rate = (double)(codec->bit_rate ? codec->bit_rate : container->format->bit_rate);
    if (reduction >= LARGE_REDUCTION && bit_rate / pixel_rate >= HIGH_QUALITY_BITS_PER_PIXEL)
        return AVDISCARD_BIDIR;
    return reduction >= SMALL_REDUCTION ? AVDISCARD_NONREF : AVDISCARD_DEFAULT;
}

SkipPolicy skip_policy_choose(const Container *container)
{
    const SourceRequest *request = &container->request;
    const AVStream *stream = container->stream;
    if (!request->hints.reduction || stream->codecpar->codec_id != AV_CODEC_ID_H264)
        return (SkipPolicy){0, AVDISCARD_DEFAULT};
    SkipPolicy policy = {0, choose_unfiltered(container)};

    /* No frames of a pipe are skipped: it could not be reread if its timestamps proved wrong. */
    bool has_timestamps = stream->start_time != AV_NOPTS_VALUE &&
                          !(container->format->iformat->flags & AVFMT_TS_DISCONT) &&
                          request->head.size == 0;
    if (has_timestamps && has_steady_rate(stream) &&
        1e6 / av_q2d(stream->avg_frame_rate) <= request->hints.period_us * 3 / 4)
        policy.frame_us = 1e6 / av_q2d(stream->avg_frame_rate);
    return policy;
}

static bool will_be_sampled(const SkipPolicy *policy, const Container *container,
                            const AVPacket *packet)
{
    const SourceRequest *request = &container->request;
    const AVStream *stream = container->stream;
    if (policy->frame_us == 0 || packet->pts == AV_NOPTS_VALUE)
        return true;
    double from_us =
        ((double)packet->pts - (double)stream->start_time) * av_q2d(stream->time_base) * 1e6 -
        (double)request->start_us;
    double period_us = request->hints.period_us;
    double next_sample_us = fmax(ceil((from_us - EARLY_US) / period_us), 0) * period_us;
    return next_sample_us + LATE_US < from_us + policy->frame_us;
}

bool skip_policy_apply(const SkipPolicy *policy, const Container *container, const AVPacket *packet,
                       AVCodecContext *codec)
{
    bool is_sampled = will_be_sampled(policy, container, packet);
    codec->skip_frame = is_sampled ? AVDISCARD_DEFAULT : AVDISCARD_NONREF;
    codec->skip_loop_filter = policy->unfiltered;
    return !is_sampled;
}
