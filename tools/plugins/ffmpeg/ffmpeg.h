/* The parts of the FFmpeg plugin: the container, the decoder, and the pixels. */
#ifndef PLUGINS_FFMPEG_H
#define PLUGINS_FFMPEG_H

#include "tools/convert/decode/frame_source.h"

#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswscale/swscale.h>

typedef struct {
    SourceRequest request;
    AVIOContext *io;
    AVFormatContext *format;
    AVStream *stream;
} Container;

/* Chooses the video stream. Close the container even on failure. */
bool container_open(Container *container, cfa_error *error);
void container_close(Container *container);

typedef struct {
    struct SwsContext *to_rgba;
    Buffer pixels, line;
} Unpacker;

bool unpack_frame(Unpacker *unpacker, const Container *container, AVFrame *decoded, Frame *frame,
                  cfa_error *error);
void unpacker_free(Unpacker *unpacker);

#endif
