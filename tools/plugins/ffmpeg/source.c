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
    Decoder *alpha;       /* NULL unless the transparency is a track of its own */
    FrameTime alpha_time;
    Buffer merged;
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

static uint8_t grey_at(const Frame *frame, int64_t x, int64_t y)
{
    const uint8_t *pixel = frame->pixels + y * frame->stride + x * frame->layout;
    return frame->layout >= LAYOUT_RGB ? luma(pixel[0], pixel[1], pixel[2]) : pixel[0];
}

static bool merge_alpha(Frame *frame, const Frame *alpha, Buffer *merged, cfa_error *error)
{
    int64_t width = frame->shape.width, height = frame->shape.height;
    if (alpha->shape.width != width || alpha->shape.height != height)
        return fail_damaged_picture(error, "AVIF", "its transparency has another size");
    buffer_truncate(merged, 0);
    uint8_t *out = buffer_extend(merged, (size_t)(width * height * LAYOUT_GREY_ALPHA));
    if (!out)
        return fail_memory(error);
    for (int64_t y = 0; y < height; y++) {
        for (int64_t x = 0; x < width; x++) {
            int opacity = grey_at(alpha, x, y);
            if (alpha->shape.limited_range)
                opacity = CLAMP((opacity - 16) * 255 / 219, 0, 255);
            *out++ = grey_at(frame, x, y);
            *out++ = (uint8_t)opacity;
        }
    }
    *frame = (Frame){frame->shape, LAYOUT_GREY_ALPHA, merged->data,
                     (ptrdiff_t)width * LAYOUT_GREY_ALPHA};
    return true;
}

static bool source_pixels(FrameSource *frames, Frame *frame, cfa_error *error)
{
    FfmpegSource *source = (FfmpegSource *)frames;
    if (!decoder_pixels(source->decoder, frame, error))
        return false;
    if (!source->alpha)
        return true;
    while (source->alpha_time.end_us < source->delivered_us && !source->alpha_time.is_last)
        if (!decoder_next(source->alpha, &source->alpha_time, error))
            return false;
    Frame alpha;
    return decoder_pixels(source->alpha, &alpha, error) &&
           merge_alpha(frame, &alpha, &source->merged, error);
}

static void source_close(FrameSource *frames)
{
    FfmpegSource *source = (FfmpegSource *)frames;
    decoder_close(source->decoder);
    decoder_close(source->alpha);
    buffer_free(&source->merged);
    free(source);
}

static FrameSource *source_open(const SourceRequest *request, cfa_error *error)
{
    FfmpegSource *source = malloc(sizeof *source);
    if (!source)
        return null_memory(error);
    *source = (FfmpegSource){
        .source = {.next = source_next, .pixels = source_pixels, .close = source_close},
        .request = *request,
        .delivered_us = -1,
        .alpha_time.end_us = -1};
    /* A pipe gets one thread: it cannot be reread, and threads would delay its frames. */
    if (request->head.size > 0)
        source->request.threads = 1;
    bool ok = start(source, error);
    if (ok && decoder_has_alpha_track(source->decoder)) {
        source->alpha = decoder_open_alpha(request, error);
        ok = source->alpha != NULL;
    }
    if (!ok) {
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
