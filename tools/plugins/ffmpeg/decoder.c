/* Decoding and timing frames. It runs one frame ahead, since a frame ends at the next's start. */
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <stdlib.h>
#include <string.h>

enum {
    FALLBACK_FRAME_US = 100000,
    SEEK_THRESHOLD_US = 10000000,
    SLOW_FRAME_US = 250000,    /* a video with such a frame may well have far longer ones */
    SHORTFALL_US = 500000,     /* a file may be this much shorter than it claims, and be complete */
    STREAM_JUMP_US = 10000000, /* a larger step in a broadcast's clock is a splice, not a pause */
};

struct Decoder {
    Container container;
    AVCodecContext *codec;
    AVPacket *packet;
    AVFrame *current, *ahead;
    bool has_ahead, has_begun;
    atomic_bool logged_error; /* the codec logged damage, though it may have gone on */
    int64_t origin_us;        /* the stream's own time at our 0 */
    int64_t ahead_us;         /* when the frame ahead starts */
    int64_t previous_us;      /* how long the frame before lasted */
    int64_t longest_us;       /* of the frames so far */
    int64_t read_us;          /* the end of the latest packet of any stream */
    int64_t skipped_us;       /* the end of the latest frame that may have been left out */
    SkipPolicy skip_policy;
    Unpacker unpacker;
};

static int64_t to_us(int64_t time, const AVStream *stream)
{
    const int64_t limit = INT64_MAX / 8;
    int64_t time_us = av_rescale_q(time, stream->time_base, AV_TIME_BASE_Q);
    return CLAMP(time_us, -limit, limit);
}

static bool fail_damaged(const Decoder *decoder, cfa_error *error)
{
    if (decoder->container.request.is_still || !decoder->has_begun)
        return fail_data(error,
                         "it is cut off or damaged, or a kind of %s that this FFmpeg cannot "
                         "decode; export it again, in another format",
                         decoder->container.request.is_still ? "picture" : "video");
    return fail_data(
        error,
        "the video is cut off or damaged near %.1f s; export it again, or stop before that with %s",
        (double)decoder->ahead_us / 1e6, OPTION("duration"));
}

/* A recording may start in mid-stream, and a live feed must go on. */
static bool tolerates_damage(const Decoder *decoder)
{
    const SourceRequest *request = &decoder->container.request;
    return request->is_live || (!decoder->has_begun && !request->is_still);
}

/* True for a slide show, for example, and for any video until its second frame is decoded. */
static bool may_have_long_frames(const Decoder *decoder)
{
    return decoder->longest_us == 0 || decoder->longest_us >= SLOW_FRAME_US;
}

/*
 * Whether the file is truncated. Many containers do not record the last frame's duration, so ending
 * before the declared duration does not prove it alone.
 */
static bool ended_early(const Decoder *decoder)
{
    const AVFormatContext *format = decoder->container.format;
    if (format->duration_estimation_method != AVFMT_DURATION_FROM_STREAM || format->duration <= 0)
        return false;
    if (may_have_long_frames(decoder) && !decoder->container.logged_error)
        return false;
    int64_t start_us = format->start_time == AV_NOPTS_VALUE ? 0 : MIN_OF(format->start_time, 0);
    int64_t shortfall_us = format->duration - (decoder->read_us - start_us);
    return decoder->read_us > 0 && shortfall_us > MAX_OF(SHORTFALL_US, format->duration / 20);
}

/* Sends the codec its next packet, or at the end of the file starts to drain it. */
static bool send_next_packet(Decoder *decoder)
{
    AVPacket *packet = decoder->packet;
    for (;; av_packet_unref(packet)) {
        int status = av_read_frame(decoder->container.format, packet);
        if (status < 0) {
            bool is_whole = status == AVERROR_EOF && !ended_early(decoder);
            if (!is_whole && !decoder->container.request.is_live)
                return false;
            return avcodec_send_packet(decoder->codec, NULL) >= 0;
        }
        const AVStream *stream = decoder->container.format->streams[packet->stream_index];
        int64_t time = packet->pts == AV_NOPTS_VALUE ? packet->dts : packet->pts;
        if (time != AV_NOPTS_VALUE)
            decoder->read_us =
                MAX_OF(decoder->read_us, to_us(time, stream) + to_us(packet->duration, stream));
        if (stream == decoder->container.stream && packet->size > 0)
            break;
    }
    if (skip_policy_apply(&decoder->skip_policy, &decoder->container, packet, decoder->codec))
        decoder->skipped_us =
            MAX_OF(decoder->skipped_us, to_us(packet->pts, decoder->container.stream) +
                                            (int64_t)decoder->skip_policy.frame_us);
    /* A broadcast stream marks packets as corrupt at its splices too. */
    bool is_broadcast = decoder->container.format->iformat->flags & AVFMT_TS_DISCONT;
    bool accepted = (is_broadcast || !(packet->flags & AV_PKT_FLAG_CORRUPT)) &&
                    avcodec_send_packet(decoder->codec, packet) >= 0;
    av_packet_unref(packet);
    return accepted || tolerates_damage(decoder);
}

static bool decode_ahead(Decoder *decoder, cfa_error *error)
{
    for (;;) {
        int status = avcodec_receive_frame(decoder->codec, decoder->ahead);
        decoder->has_ahead = status >= 0;
        if (status == AVERROR_EOF)
            return true;
        if (status >= 0 &&
            (!decoder->ahead->decode_error_flags || decoder->container.request.is_live))
            return true;
        bool may_go_on =
            status == AVERROR(EAGAIN) ? send_next_packet(decoder) : tolerates_damage(decoder);
        if (!may_go_on)
            return fail_damaged(decoder, error);
    }
}

/* These raw streams have only a frame rate, and FFmpeg's timestamps for them are often wrong. */
static bool is_timed_by_rate(const Decoder *decoder)
{
    const char *name = decoder->container.format->iformat->name;
    bool is_raw =
        strcmp(name, "h264") == 0 || strcmp(name, "hevc") == 0 || strcmp(name, "dirac") == 0;
    return is_raw && decoder->codec->framerate.num > 0 && decoder->codec->framerate.den > 0;
}

static int64_t frame_duration_us(const Decoder *decoder)
{
    if (is_timed_by_rate(decoder))
        return av_rescale_q(1, av_inv_q(decoder->codec->framerate), AV_TIME_BASE_Q);
#if LIBAVUTIL_VERSION_INT >= AV_VERSION_INT(57, 30, 100)
    int64_t duration = decoder->current->duration;
#else
    int64_t duration = decoder->current->pkt_duration;
#endif
    int64_t duration_us = to_us(duration, decoder->container.stream);
    if (duration_us > 0)
        return duration_us;
    return decoder->skip_policy.frame_us > 0 ? (int64_t)decoder->skip_policy.frame_us
                                             : decoder->previous_us;
}

/* A slow video's last frame lasts until the end that the container gives, if it gives one. */
static int64_t end_of_last_us(const Decoder *decoder, int64_t expected_us)
{
    const AVFormatContext *format = decoder->container.format;
    if (decoder->skipped_us != 0)
        expected_us = MAX_OF(expected_us, decoder->skipped_us - decoder->origin_us);
    if (!may_have_long_frames(decoder) ||
        format->duration_estimation_method != AVFMT_DURATION_FROM_STREAM)
        return expected_us;
    bool others_go_on =
        format->nb_streams > 1 && decoder->read_us - decoder->origin_us > expected_us;
    return others_go_on ? expected_us
                        : MAX_OF(expected_us, format->duration - MAX_OF(decoder->origin_us, 0));
}

static int64_t start_of_ahead_us(Decoder *decoder, int64_t expected_us)
{
    int64_t stamp = decoder->ahead->best_effort_timestamp;
    if (stamp == AV_NOPTS_VALUE || is_timed_by_rate(decoder))
        return expected_us;
    int64_t start_us = to_us(stamp, decoder->container.stream) - decoder->origin_us;
    bool may_jump = decoder->container.format->iformat->flags & AVFMT_TS_DISCONT;
    bool goes_back = start_us < decoder->ahead_us - FALLBACK_FRAME_US;
    bool leaps = start_us > expected_us + STREAM_JUMP_US && !may_have_long_frames(decoder);
    if (may_jump && (goes_back || leaps)) {
        decoder->origin_us += start_us - expected_us;
        return expected_us;
    }
    return MAX_OF(start_us, decoder->ahead_us);
}

bool decoder_next(Decoder *decoder, FrameTime *time, cfa_error *error)
{
    av_frame_unref(decoder->current);
    av_frame_move_ref(decoder->current, decoder->ahead);
    decoder->has_ahead = false;
    if (!decoder->container.request.is_still && !decode_ahead(decoder, error))
        return false;

    int64_t expected_us = decoder->ahead_us + frame_duration_us(decoder);
    int64_t end_us = decoder->has_ahead ? start_of_ahead_us(decoder, expected_us)
                                        : end_of_last_us(decoder, expected_us);
    if (end_us > decoder->ahead_us)
        decoder->previous_us = end_us - decoder->ahead_us;
    decoder->longest_us = MAX_OF(decoder->longest_us, decoder->previous_us);
    decoder->ahead_us = end_us;
    *time = (FrameTime){end_us, !decoder->has_ahead};
    return true;
}

int64_t decoder_duration_us(const Decoder *decoder)
{
    return MAX_OF(decoder->container.format->duration, 0);
}

const char *decoder_caveat(const Decoder *decoder)
{
    switch (decoder->codec->codec_id) {
    case AV_CODEC_ID_XPM:
        return "FFmpeg draws many of XPM's named colours black; if it looks wrong, export it as "
               "PNG";
    case AV_CODEC_ID_PFM:
        return "programs differ on which way up a PFM is, and on its white; if it looks wrong, "
               "export it as PNG";
    case AV_CODEC_ID_SUNRAST:
        return "FFmpeg ignores a Sun raster's alpha; if it has any, export it as PNG";
    default:
        return NULL;
    }
}

bool decoder_met_damage(const Decoder *decoder)
{
    return decoder->logged_error;
}

bool decoder_pixels(Decoder *decoder, Frame *frame, cfa_error *error)
{
    return unpack_frame(&decoder->unpacker, &decoder->container, decoder->current, frame, error);
}

void decoder_close(Decoder *decoder)
{
    if (!decoder)
        return;
    unpacker_free(&decoder->unpacker);
    av_frame_free(&decoder->current);
    av_frame_free(&decoder->ahead);
    av_packet_free(&decoder->packet);
    avcodec_free_context(&decoder->codec);
    container_close(&decoder->container);
    free(decoder);
}

/* FFmpeg's own VP8 and VP9 decoders ignore WebM's alpha; libvpx reads it. */
static const AVCodec *choose_codec(const AVStream *stream)
{
    enum AVCodecID id = stream->codecpar->codec_id;
    const AVCodec *codec = NULL;
    if ((id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9) &&
        av_dict_get(stream->metadata, "alpha_mode", NULL, 0))
        codec = avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9");
    return codec ? codec : avcodec_find_decoder(id);
}

static bool open_codec(Decoder *decoder, cfa_error *error)
{
    const SourceRequest *request = &decoder->container.request;
    const AVStream *stream = decoder->container.stream;
    const AVCodecParameters *parameters = stream->codecpar;
    const AVCodec *codec = choose_codec(stream);
    if (parameters->width > 0 && !check_source_size(parameters->width, parameters->height, error))
        return false;
    decoder->codec = avcodec_alloc_context3(codec);
    decoder->packet = av_packet_alloc();
    decoder->current = av_frame_alloc();
    decoder->ahead = av_frame_alloc();
    if (!decoder->codec || !decoder->packet || !decoder->current || !decoder->ahead ||
        avcodec_parameters_to_context(decoder->codec, parameters) < 0)
        return fail_memory(error);
    decoder->codec->pkt_timebase = stream->time_base;
    decoder->codec->max_pixels = SOURCE_MEGAPIXELS_MAX * INT64_C(1000000);
    decoder->codec->thread_count =
        request->threads > 1 ? (int)MIN_OF(2 * request->threads + 2, 16) : 1;
    decoder->skip_policy = skip_policy_choose(&decoder->container);
    decoder->codec->opaque = &decoder->logged_error;
    if (request->is_still)
        decoder->codec->err_recognition = AV_EF_CRCCHECK | AV_EF_BUFFER | AV_EF_EXPLODE;
    if (codec && avcodec_open2(decoder->codec, codec, NULL) >= 0)
        return true;
    return fail_data(error, "this FFmpeg cannot decode %s; convert the file to another format",
                     avcodec_get_name(parameters->codec_id));
}

static bool decode_first(Decoder *decoder, cfa_error *error)
{
    const Container *container = &decoder->container;
    if (!decode_ahead(decoder, error))
        return false;
    if (!decoder->has_ahead || (decoder->logged_error && container->request.is_still))
        return fail_damaged(decoder, error);
    decoder->has_begun = true;
    int64_t stamp = decoder->ahead->best_effort_timestamp;
    decoder->origin_us = stamp == AV_NOPTS_VALUE ? 0 : to_us(stamp, container->stream);
    AVRational rate = av_guess_frame_rate(container->format, container->stream, NULL);
    decoder->previous_us = rate.num > 0 && rate.den > 0
                               ? av_rescale(AV_TIME_BASE, rate.den, rate.num)
                               : FALLBACK_FRAME_US;

    return true;
}

bool decoder_skip_to_start(Decoder *decoder)
{
    const Container *container = &decoder->container;
    int64_t start_us = container->request.start_us;
    if (decoder->skip_policy.frame_us > 0 &&
        decoder->origin_us != to_us(container->stream->start_time, container->stream))
        return false;
    /* A raw stream has no times to seek by, and a broadcast's may jump. */
    if (start_us < SEEK_THRESHOLD_US || container->request.head.size > 0 ||
        container->format->iformat->flags & (AVFMT_TS_DISCONT | AVFMT_NOTIMESTAMPS))
        return true;
    int64_t stamp = av_rescale_q(decoder->origin_us + start_us - SEEK_THRESHOLD_US / 10,
                                 AV_TIME_BASE_Q, container->stream->time_base);
    if (av_seek_frame(container->format, container->stream->index, stamp, AVSEEK_FLAG_BACKWARD) < 0)
        return false;

    cfa_error ignored;
    avcodec_flush_buffers(decoder->codec);
    decoder->has_begun = false;
    if (!decode_ahead(decoder, &ignored) || !decoder->has_ahead)
        return false;
    decoder->has_begun = true;
    /* With few key frames, the first that decodes may come too late. */
    decoder->ahead_us = start_of_ahead_us(decoder, start_us + 1);
    return decoder->ahead_us <= start_us;
}

static Decoder *open_track(const SourceRequest *request, bool wants_alpha, cfa_error *error)
{
    Decoder *decoder = calloc(1, sizeof *decoder);
    if (!decoder)
        return null_memory(error);
    decoder->container.request = *request;
    decoder->container.wants_alpha = wants_alpha;
    if (container_open(&decoder->container, error) && open_codec(decoder, error) &&
        decode_first(decoder, error))
        return decoder;
    decoder_close(decoder);
    return NULL;
}

Decoder *decoder_open(const SourceRequest *request, cfa_error *error)
{
    return open_track(request, false, error);
}

bool decoder_has_alpha_track(const Decoder *decoder)
{
    return decoder->container.position >= 0 && container_find_alpha(&decoder->container);
}

/* It decodes every frame from the first, and so needs none of the source's fallbacks. */
Decoder *decoder_open_alpha(const SourceRequest *request, cfa_error *error)
{
    return open_track(&(SourceRequest){.file = request->file, .path = request->path, .threads = 1},
                      true, error);
}
