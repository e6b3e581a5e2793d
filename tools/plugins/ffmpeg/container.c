#include "tools/plugins/ffmpeg/ffmpeg.h"
#include "tools/system/files.h"

#include <errno.h>
#include <string.h>

enum { IO_BYTES = 32768, PIPE_LOOKAHEAD_US = 500000 };

#if LIBAVFORMAT_VERSION_MAJOR >= 59
typedef const AVInputFormat InputFormat;
#else
typedef AVInputFormat InputFormat;
#endif

/* Bypasses stdio, which would wait for a live pipe to fill its whole buffer. */
static int read_bytes(void *context, uint8_t *bytes, int room)
{
    Container *container = context;
    size_t pending = MIN_OF(container->unread.size, (size_t)room);
    if (pending > 0) {
        memcpy(bytes, span_take(&container->unread, pending), pending);
        return (int)pending;
    }
    if (container->position >= 0)
        raw_seek(container->request.file, container->position, SEEK_SET);
    int64_t got = raw_read(container->request.file, bytes, (size_t)room);
    if (container->position >= 0 && got > 0)
        container->position += got;
    if (got < 0)
        return errno == EINTR ? AVERROR_EXIT : AVERROR(errno);
    return got > 0 ? (int)got : AVERROR_EOF;
}

static int64_t seek_bytes(void *context, int64_t offset, int whence)
{
    Container *container = context;
    FILE *file = container->request.file;
    if (whence & AVSEEK_SIZE)
        return disk_size_of(file);
    raw_seek(file, container->position, SEEK_SET);
    int64_t position = raw_seek(file, offset, whence & ~AVSEEK_FORCE);
    if (position >= 0)
        container->position = position;
    return position;
}

static int open_file(Container *container, const char *url, AVDictionary **options)
{
    SourceRequest *request = &container->request;
    bool can_seek = request->head.size == 0 && raw_seek(request->file, 0, SEEK_SET) == 0;
    container->position = can_seek ? 0 : -1;
    container->unread = request->head;
    uint8_t *buffer = av_malloc(IO_BYTES);
    container->io = buffer ? avio_alloc_context(buffer, IO_BYTES, 0, container, read_bytes, NULL,
                                                can_seek ? seek_bytes : NULL)
                           : NULL;
    container->format = avformat_alloc_context();
    if (!container->io || !container->format)
        return AVERROR(ENOMEM);
    container->format->pb = container->io;
    container->format->opaque = &container->logged_error;
    av_dict_set(options, "pattern_type", "none", 0);
    /* The content decides. The name counts only for formats without a signature, such as TGA. */
    InputFormat *kind = NULL;
    av_probe_input_buffer2(container->io, &kind, "", NULL, 0, 0);
    return avformat_open_input(&container->format, url, kind, options);
}

static int open_input(Container *container)
{
    AVDictionary *options = NULL;
    Buffer url = {0};
    /* A playlist may name other files, but never an address on the network. */
    av_dict_set(&options, "protocol_whitelist", "file", 0);
    buffer_printf(&url, "file:%s", container->request.path);
    /* FFmpeg probes five seconds by default, which would delay a live source by as much. */
    if (container->request.head.size > 0)
        av_dict_set_int(&options, "analyzeduration", PIPE_LOOKAHEAD_US, 0);
    int status = open_file(container, buffer_text(&url), &options);
    av_dict_free(&options);
    buffer_free(&url);
    return status < 0 ? status : avformat_find_stream_info(container->format, NULL);
}

/*
 * Scores a stream: the highest is decoded, and 0 is unusable. Cover art counts only when a still is
 * wanted. The ANSI and BINTEXT codecs are refused, since FFmpeg would otherwise render any text
 * file as a video of a terminal.
 */
static int64_t stream_score(const Container *container, const AVStream *stream)
{
    const AVCodecParameters *codec = stream->codecpar;
    if (codec->codec_type != AVMEDIA_TYPE_VIDEO || codec->codec_id == AV_CODEC_ID_ANSI ||
        codec->codec_id == AV_CODEC_ID_BINTEXT)
        return 0;
    if (stream->disposition & AV_DISPOSITION_ATTACHED_PIC)
        return container->request.is_still;
    int64_t rank =
        (stream->nb_frames != 1) * 2 + ((stream->disposition & AV_DISPOSITION_DEFAULT) != 0);
    return 2 + (rank << 40) + (int64_t)codec->width * codec->height;
}

AVStream *container_find_alpha(const Container *container)
{
    const AVDictionaryEntry *brand =
        av_dict_get(container->format->metadata, "major_brand", NULL, 0);
    if (!brand || (strcmp(brand->value, "avis") != 0 && strcmp(brand->value, "msf1") != 0))
        return NULL;
    const AVStream *colour = container->stream;
    for (unsigned i = (unsigned)colour->index + 1; i < container->format->nb_streams; i++) {
        AVStream *other = container->format->streams[i];
        if (other->codecpar->codec_type == AVMEDIA_TYPE_VIDEO &&
            other->nb_frames == colour->nb_frames &&
            other->codecpar->width == colour->codecpar->width &&
            other->codecpar->height == colour->codecpar->height)
            return other;
    }
    return NULL;
}

bool container_open(Container *container, cfa_error *error)
{
    const char *wanted = container->request.is_still ? "picture" : "video";
    int status = open_input(container);
    if (status < 0)
        return fail_data(error, "not a %s that cfa can read, or cut off (%s)", wanted,
                         av_err2str(status));
    int64_t best = 0;
    for (unsigned i = 0; i < container->format->nb_streams; i++) {
        AVStream *stream = container->format->streams[i];
        if (stream_score(container, stream) > best) {
            best = stream_score(container, stream);
            container->stream = stream;
        }
    }
    if (container->stream && container->wants_alpha)
        container->stream = container_find_alpha(container);
    return container->stream || fail_data(error, "there is no %s in this file", wanted);
}

void container_close(Container *container)
{
    avformat_close_input(&container->format);
    if (container->io)
        av_freep(&container->io->buffer);
    avio_context_free(&container->io);
}
