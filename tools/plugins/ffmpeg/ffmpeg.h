/* The parts of the FFmpeg plugin: the container, the pixels, and one pass of the decoder. */
#ifndef PLUGINS_FFMPEG_H
#define PLUGINS_FFMPEG_H

#include "tools/convert/decode/frame_source.h"
#include "tools/plugins/shared/hdr.h"

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswscale/swscale.h>
#include <stdatomic.h>

typedef struct {
    SourceRequest request;
    Span unread; /* of its head */
    AVIOContext *io;
    AVFormatContext *format;
    AVStream *stream;
    atomic_bool complained; /* the demuxer logged an error, though it may have gone on */
} Container;

/* Chooses the video stream. Close the container even on failure. */
bool container_open(Container *container, cfa_error *error);
void container_close(Container *container);

typedef struct {
    struct SwsContext *to_rgba;
    Buffer pixels, line;
    HdrMap hdr;
} Unpacker;

bool unpack_frame(Unpacker *unpacker, const Container *container, AVFrame *decoded, Frame *frame,
                  cfa_error *error);
void unpacker_free(Unpacker *unpacker);

/* shortcuts.c. They depend on the stream alone, so every run and any threads give one result. */
typedef struct {
    double frame_us;           /* 0 if every frame is decoded */
    enum AVDiscard unfiltered; /* which frames go without the loop filter */
} Savings;

Savings savings_choose(const Container *container);
/* Sets the codec up for this packet. True if it may then give no frame for it. */
bool savings_apply(const Savings *savings, const Container *container, const AVPacket *packet,
                   AVCodecContext *codec);

typedef struct Decoder Decoder;

/* Decodes up to the first frame. */
Decoder *decoder_open(const SourceRequest *request, cfa_error *error);
/* Jumps towards the request's start. If that fails, or the shortcuts' times prove wrong, the
 * decoder is lost, and must be closed. */
bool decoder_skip_to_start(Decoder *decoder);
bool decoder_next(Decoder *decoder, FrameTime *time, cfa_error *error);
bool decoder_pixels(Decoder *decoder, Frame *frame, cfa_error *error);
int64_t decoder_duration_us(const Decoder *decoder);
/* Why FFmpeg may read this format wrongly; or NULL. */
const char *decoder_caveat(const Decoder *decoder);
/* Whether it has met damage, perhaps in a frame that is still to come. */
bool decoder_met_damage(const Decoder *decoder);
void decoder_close(Decoder *decoder);

#endif
