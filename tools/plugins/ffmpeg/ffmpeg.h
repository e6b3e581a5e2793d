/* The FFmpeg plugin's internal parts, from which source.c builds a FrameSource. */
#ifndef PLUGINS_FFMPEG_H
#define PLUGINS_FFMPEG_H

#include "tools/convert/decode/frame_source.h"
#include "tools/plugins/shared/hdr.h"

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswscale/swscale.h>
#include <stdatomic.h>

/* The demuxer, which reads the request's file (container.c). */
typedef struct {
    SourceRequest request;
    Span unread;      /* the part of request.head that FFmpeg has not read yet */
    bool wants_alpha; /* it reads an animated AVIF's transparency, which is a track of its own */
    int64_t position; /* in a file that can seek, which two containers may share; else -1 */
    AVIOContext *io;
    AVFormatContext *format;
    AVStream *stream;
    atomic_bool logged_error; /* the demuxer logged an error, though it may have gone on */
} Container;

/* Opens container->request, and chooses the video stream. Close the container even on failure. */
bool container_open(Container *container, cfa_error *error);
/* Returns the track with the transparency of container->stream, or NULL. */
AVStream *container_find_alpha(const Container *container);
void container_close(Container *container);

/* Buffers for converting FFmpeg's pixel formats to ours (pixels.c). Starts zeroed. */
typedef struct {
    struct SwsContext *to_rgba;
    Buffer pixels, line, field;
    HdrMap hdr;
} Unpacker;

/* Converts `decoded` to a Frame, whose pixels point into `decoded` or into the unpacker. */
bool unpack_frame(Unpacker *unpacker, const Container *container, AVFrame *decoded, Frame *frame,
                  cfa_error *error);
void unpacker_free(Unpacker *unpacker);

/*
 * Which decoding work to skip (shortcuts.c). It does not depend on timing or on the number of
 * threads, so every run gives the same result.
 */
typedef struct {
    double frame_us;           /* one frame's duration if frames may be skipped; else 0 */
    enum AVDiscard unfiltered; /* which frames go without the loop filter */
} SkipPolicy;

SkipPolicy skip_policy_choose(const Container *container);
/* Sets the codec's skip options for this packet. Returns true if its frame may be skipped. */
bool skip_policy_apply(const SkipPolicy *policy, const Container *container, const AVPacket *packet,
                       AVCodecContext *codec);

/* One pass through a video's frames (decoder.c). */
typedef struct Decoder Decoder;

/* Opens the file, and decodes its first frame. Returns NULL on failure. */
Decoder *decoder_open(const SourceRequest *request, cfa_error *error);
/* Whether the transparency is a track of its own, which decoder_open_alpha() then opens. */
bool decoder_has_alpha_track(const Decoder *decoder);
Decoder *decoder_open_alpha(const SourceRequest *request, cfa_error *error);
/*
 * Seeks towards request->start_us. Returns false if the seek fails, or if the timestamps that frame
 * skipping relies on prove wrong. The decoder is then unusable, and must be closed.
 */
bool decoder_skip_to_start(Decoder *decoder);
/* These three implement the FrameSource members next, pixels and duration_us. */
bool decoder_next(Decoder *decoder, FrameTime *time, cfa_error *error);
bool decoder_pixels(Decoder *decoder, Frame *frame, cfa_error *error);
int64_t decoder_duration_us(const Decoder *decoder);
/* Returns a warning if FFmpeg may read this format wrongly, or NULL. */
const char *decoder_caveat(const Decoder *decoder);
/* Whether the codec has logged damage, perhaps in a frame that is still to come. */
bool decoder_met_damage(const Decoder *decoder);
void decoder_close(Decoder *decoder);

#endif
