/* WebP through libwebp, still or animated. */
#include "formats/system/file.h"
#include "tools/convert/decode/exif.h"
#include "tools/convert/decode/plugin.h"
#include "tools/plugins/shared/lone_frame.h"

#include <stdlib.h>
#include <webp/decode.h>
#include <webp/demux.h>

/* As in browsers, a frame shorter than SHORTEST_MS is shown for DEFAULT_MS. */
enum { SHORTEST_MS = 11, DEFAULT_MS = 100 };

typedef struct {
    FrameSource source;
    Buffer file;
    WebPAnimDecoder *decoder;
    Frame frame;
    int stamp_ms; /* the file's own time for the end of the frame */
    int64_t time_us;
} WebpAnimation;

static bool fail_webp(const char *why, cfa_error *error)
{
    return fail_damaged_picture(error, "WebP", why);
}

static Orientation find_orientation(const WebPData *file)
{
    Orientation orientation = {0};
    WebPDemuxer *demuxer = WebPDemux(file);
    WebPChunkIterator exif;
    if (demuxer && WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif)) {
        orientation = exif_orientation((Span){exif.chunk.bytes, exif.chunk.size});
        WebPDemuxReleaseChunkIterator(&exif);
    }
    WebPDemuxDelete(demuxer);
    return orientation;
}

static bool animation_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    WebpAnimation *animation = (WebpAnimation *)source;
    uint8_t *canvas;
    int stamp_ms;
    if (!WebPAnimDecoderGetNext(animation->decoder, &canvas, &stamp_ms))
        return fail_webp("a frame does not decode", error);
    int64_t length_ms = (int64_t)stamp_ms - animation->stamp_ms;
    animation->stamp_ms = stamp_ms;
    animation->time_us += (length_ms < SHORTEST_MS ? DEFAULT_MS : length_ms) * 1000;
    animation->frame.pixels = canvas;
    *time = (FrameTime){animation->time_us, !WebPAnimDecoderHasMoreFrames(animation->decoder)};
    return true;
}

static bool animation_pixels(FrameSource *source, Frame *frame, cfa_error *error)
{
    (void)error;
    *frame = ((WebpAnimation *)source)->frame;
    return true;
}

static void animation_close(FrameSource *source)
{
    WebpAnimation *animation = (WebpAnimation *)source;
    WebPAnimDecoderDelete(animation->decoder);
    buffer_free(&animation->file);
    free(animation);
}

/* Takes ownership of `file`, which the decoder goes on reading. */
static FrameSource *open_animation(Buffer *file, const SourceShape *shape, cfa_error *error)
{
    WebpAnimation *animation = calloc(1, sizeof *animation);
    if (!animation)
        return null_memory(error);
    animation->source =
        (FrameSource){.next = animation_next, .pixels = animation_pixels, .close = animation_close};
    animation->file = *file;
    *file = (Buffer){0};
    animation->frame = (Frame){*shape, LAYOUT_RGBA, NULL, (ptrdiff_t)shape->width * LAYOUT_RGBA};
    /* With no options, its canvas is RGBA, not premultiplied. */
    animation->decoder =
        WebPAnimDecoderNew(&(WebPData){animation->file.data, animation->file.size}, NULL);
    if (animation->decoder)
        return &animation->source;
    fail_webp("its frames are not all there", error);
    animation_close(&animation->source);
    return NULL;
}

static FrameSource *open_still(const WebPData *file, WebPDecoderConfig *config,
                               const SourceShape *shape, cfa_error *error)
{
    PixelLayout layout = config->input.has_alpha ? LAYOUT_RGBA : LAYOUT_RGB;
    WebPRGBABuffer *output = &config->output.u.RGBA;
    FrameSource *source = lone_frame_new(shape, layout, &output->rgba, error);
    if (!source)
        return NULL;
    output->stride = config->input.width * (int)layout;
    output->size = (size_t)output->stride * (size_t)config->input.height;
    config->output.colorspace = layout == LAYOUT_RGBA ? MODE_RGBA : MODE_RGB;
    config->output.is_external_memory = 1;
    config->options.use_threads = 1;
    VP8StatusCode status = WebPDecode(file->bytes, file->size, config);
    if (status == VP8_STATUS_OK)
        return source;
    if (status == VP8_STATUS_OUT_OF_MEMORY)
        (void)fail_memory(error);
    else
        fail_webp("its pixels do not decode", error);
    source->close(source);
    return NULL;
}

static FrameSource *open_contents(Buffer *contents, cfa_error *error)
{
    const WebPData file = {contents->data, contents->size};
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config) ||
        WebPGetFeatures(file.bytes, file.size, &config.input) != VP8_STATUS_OK) {
        fail_webp("no header", error);
        return NULL;
    }
    SourceShape shape = {.width = config.input.width,
                         .height = config.input.height,
                         .orientation = find_orientation(&file)};
    if (!check_source_size(shape.width, shape.height, error))
        return NULL;
    if (config.input.has_animation)
        return open_animation(contents, &shape, error);
    return open_still(&file, &config, &shape, error);
}

static FrameSource *webp_open(const SourceRequest *request, cfa_error *error)
{
    Buffer contents = {0};
    FrameSource *source = NULL;
    if (file_read_stream(request->file, "the WebP", &contents, error))
        source = open_contents(&contents, error);
    buffer_free(&contents);
    return source;
}

PLUGIN_EXPORT const DecoderPlugin cfa_webp_plugin = {webp_open};
