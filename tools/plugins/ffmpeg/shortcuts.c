/* Decoding less of H.264, where the result is the same or nearly. docs/performance.md has the
 * measurements. */
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <math.h>

/* The sampler shows a frame from 1 ms before its time, and containers round by up to 1 ms. */
enum { EARLY_US = 2500, LATE_US = 250 };
enum { SMALL_REDUCTION = 4, LARGE_REDUCTION = 14 };

#define FINE_BITS_A_PIXEL 0.1

static bool has_steady_rate(const AVStream *stream)
{
    if (stream->avg_frame_rate.num <= 0 || stream->avg_frame_rate.den <= 0 ||
        stream->r_frame_rate.den <= 0)
        return false;
    return fabs(av_q2d(stream->r_frame_rate) / av_q2d(stream->avg_frame_rate) - 1) < 0.002;
}

static double reduction_of(const Container *container)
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
 * Shrinking hides the blocks that the loop filter would. But a frame that others refer to passes
 * its error on, so the filter always stays on P frames, where it would build up for seconds.
 */
static enum AVDiscard choose_unfiltered(const Container *container)
{
    const AVStream *stream = container->stream;
    const AVCodecParameters *codec = stream->codecpar;
    double reduction = reduction_of(container);
    double pixel_rate = has_steady_rate(stream)
                            ? av_q2d(stream->avg_frame_rate) * codec->width * codec->height
                            : INFINITY;
    double bit_rate = (double)(codec->bit_rate ? codec->bit_rate : container->format->bit_rate);
    if (reduction >= LARGE_REDUCTION && bit_rate / pixel_rate >= FINE_BITS_A_PIXEL)
        return AVDISCARD_BIDIR;
    return reduction >= SMALL_REDUCTION ? AVDISCARD_NONREF : AVDISCARD_DEFAULT;
}

Savings savings_choose(const Container *container)
{
    const SourceRequest *request = &container->request;
    const AVStream *stream = container->stream;
    if (!request->hints.reduction || stream->codecpar->codec_id != AV_CODEC_ID_H264)
        return (Savings){0, AVDISCARD_DEFAULT};
    Savings savings = {0, choose_unfiltered(container)};

    /* A pipe could not be started again, should its times prove wrong. */
    bool has_times = stream->start_time != AV_NOPTS_VALUE &&
                     !(container->format->iformat->flags & AVFMT_TS_DISCONT) &&
                     request->head.size == 0;
    if (has_times && has_steady_rate(stream) &&
        1e6 / av_q2d(stream->avg_frame_rate) <= request->hints.period_us * 3 / 4)
        savings.frame_us = 1e6 / av_q2d(stream->avg_frame_rate);
    return savings;
}

static bool will_be_seen(const Savings *savings, const Container *container, const AVPacket *packet)
{
    const SourceRequest *request = &container->request;
    const AVStream *stream = container->stream;
    if (savings->frame_us == 0 || packet->pts == AV_NOPTS_VALUE)
        return true;
    double from_us =
        ((double)packet->pts - (double)stream->start_time) * av_q2d(stream->time_base) * 1e6 -
        (double)request->start_us;
    double period_us = request->hints.period_us;
    double next_look_us = fmax(ceil((from_us - EARLY_US) / period_us), 0) * period_us;
    return next_look_us + LATE_US < from_us + savings->frame_us;
}

bool savings_apply(const Savings *savings, const Container *container, const AVPacket *packet,
                   AVCodecContext *codec)
{
    bool is_seen = will_be_seen(savings, container, packet);
    codec->skip_frame = is_seen ? AVDISCARD_DEFAULT : AVDISCARD_NONREF;
    codec->skip_loop_filter = savings->unfiltered;
    return !is_seen;
}
