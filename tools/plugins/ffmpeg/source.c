/*
 * The plugin's FrameSource. It reopens the decoder when an optimisation fails: without seeking if a
 * seek lands wrongly, and without threads if it meets damage. With threads, whether FFmpeg flags a
 * damaged frame is a race, but it has always logged the damage by the time that frame comes out.
 */
#include "tools/convert/decode/plugin.h"
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <libavcodec/avcodec.h>

typedef struct {
    FrameSource source;
    SourceRequest request;
    Decoder *decoder;
    int64_t delivered_us; /* the end of the latest frame that was given out; -1 at first */
} FfmpegSource;

static bool start(FfmpegSource *source, cfa_error *error)
{
    decoder_close(source->decoder);
    source->decoder = decoder_open(&source->request, error);
    if (!source->decoder || decoder_skip_to_start(source->decoder))
        return source->decoder != NULL;
    source->request.start_us = 0;
    source->request.hints.period_us = 0;
    decoder_close(source->decoder);
    source->decoder = decoder_open(&source->request, error);
    return source->decoder != NULL;
}

static bool catch_up_without_threads(FfmpegSource *source, FrameTime *time, cfa_error *error)
{
    source->request.threads = 1;
    if (!start(source, error))
        return false;
    do {
        if (!decoder_next(source->decoder, time, error))
            return false;
    } while (time->end_us <= source->delivered_us && !time->is_last);
    return true;
}

static bool source_next(FrameSource *frames, FrameTime *time, cfa_error *error)
{
    FfmpegSource *source = (FfmpegSource *)frames;
    bool ok = decoder_next(source->decoder, time, error);
    if (source->request.threads > 1 && (!ok || decoder_met_damage(source->decoder)))
        ok = catch_up_without_threads(source, time, error);
    if (ok)
        source->delivered_us = time->end_us;
    return ok;
}

static bool source_pixels(FrameSource *frames, Frame *frame, cfa_error *error)
{
    return decoder_pixels(((FfmpegSource *)frames)->decoder, frame, error);
}

static void source_close(FrameSource *frames)
{
    decoder_close(((FfmpegSource *)frames)->decoder);
    free(frames);
}

static FrameSource *source_open(const SourceRequest *request, cfa_error *error)
{
    FfmpegSource *source = malloc(sizeof *source);
    if (!source)
        return null_memory(error);
    *source = (FfmpegSource){
        {.next = source_next, .pixels = source_pixels, .close = source_close}, *request, NULL, -1};
    /* A pipe gets one thread: it cannot be reread, and threads would delay its frames. */
    if (request->head.size > 0)
        source->request.threads = 1;
    if (!start(source, error)) {
        source_close(&source->source);
        return NULL;
    }
    source->source.duration_us = decoder_duration_us(source->decoder);
    source->source.caveat = decoder_caveat(source->decoder);
    return &source->source;
}

/* Records errors, and prints nothing. Some demuxers and decoders report damage only in the log. */
static void on_log(void *log_context, int level, const char *format, va_list arguments)
{
    (void)arguments;
    if (!log_context || (level > AV_LOG_ERROR && strncmp(format, "concealing", 10) != 0))
        return;
    atomic_bool *logged_error = NULL;
    if (*(const AVClass **)log_context == avcodec_get_class())
        logged_error = ((AVCodecContext *)log_context)->opaque;
    else if (*(const AVClass **)log_context == avformat_get_class())
        logged_error = ((AVFormatContext *)log_context)->opaque;
    if (logged_error)
        *logged_error = true;
}

__attribute__((constructor)) static void install_log_callback(void)
{
    av_log_set_callback(on_log);
}

PLUGIN_EXPORT const DecoderPlugin cfa_ffmpeg_plugin = {source_open};
