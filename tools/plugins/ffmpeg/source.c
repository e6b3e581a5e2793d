/*
 * The plugin's frame source, which starts the decoder afresh when a quick way fails: after a seek
 * that lands wrongly, and without threads after damage. With threads, whether FFmpeg flags a
 * damaged frame is a race; but it has always logged the damage by the time that frame comes out.
 */
#include "tools/convert/decode/plugin.h"
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <libavcodec/avcodec.h>

typedef struct {
    FrameSource source;
    SourceRequest request;
    Decoder *decoder;
    int64_t given_us; /* the end of the latest frame that was given out; -1 at first */
} Source;

static bool start(Source *source, cfa_error *error)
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

static bool catch_up_without_threads(Source *source, FrameTime *time, cfa_error *error)
{
    source->request.threads = 1;
    if (!start(source, error))
        return false;
    do {
        if (!decoder_next(source->decoder, time, error))
            return false;
    } while (time->end_us <= source->given_us && !time->is_last);
    return true;
}

static bool source_next(FrameSource *frames, FrameTime *time, cfa_error *error)
{
    Source *source = (Source *)frames;
    bool ok = decoder_next(source->decoder, time, error);
    if (source->request.threads > 1 && (!ok || decoder_met_damage(source->decoder)))
        ok = catch_up_without_threads(source, time, error);
    if (ok)
        source->given_us = time->end_us;
    return ok;
}

static bool source_pixels(FrameSource *frames, Frame *frame, cfa_error *error)
{
    return decoder_pixels(((Source *)frames)->decoder, frame, error);
}

static void source_close(FrameSource *frames)
{
    decoder_close(((Source *)frames)->decoder);
    free(frames);
}

static FrameSource *source_open(const SourceRequest *request, cfa_error *error)
{
    Source *source = malloc(sizeof *source);
    if (!source)
        return null_memory(error);
    *source = (Source){
        {.next = source_next, .pixels = source_pixels, .close = source_close}, *request, NULL, -1};
    if (request->head.size >
        0) /* a pipe cannot be read again, and threads would hold its frames back */
        source->request.threads = 1;
    if (!start(source, error)) {
        source_close(&source->source);
        return NULL;
    }
    source->source.duration_us = decoder_duration_us(source->decoder);
    source->source.caveat = decoder_caveat(source->decoder);
    return &source->source;
}

/* Prints nothing. Some demuxers and decoders tell of damage only here, and then go on. */
static void on_log(void *teller, int level, const char *format, va_list arguments)
{
    (void)arguments;
    if (!teller || (level > AV_LOG_ERROR && strncmp(format, "concealing", 10) != 0))
        return;
    atomic_bool *complained = NULL;
    if (*(const AVClass **)teller == avcodec_get_class())
        complained = ((AVCodecContext *)teller)->opaque;
    else if (*(const AVClass **)teller == avformat_get_class())
        complained = ((AVFormatContext *)teller)->opaque;
    if (complained)
        *complained = true;
}

__attribute__((constructor)) static void take_over_the_log(void)
{
    av_log_set_callback(on_log);
}

PLUGIN_EXPORT const DecoderPlugin cfa_ffmpeg_plugin = {source_open};
