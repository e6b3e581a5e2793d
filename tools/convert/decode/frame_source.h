/*
 * FrameSource, the interface of every decoder of video or animation. Open one, and call next()
 * until it sets is_last, with pixels() after each frame that you want. Then call close().
 */
#ifndef DECODE_FRAME_SOURCE_H
#define DECODE_FRAME_SOURCE_H

#include "tools/convert/decode/source.h"

#include <stdio.h>

/* How the frames will be used, so that a decoder can skip work. Zeroed, it allows no skipping. */
typedef struct {
    /* Only the frames on screen at start_us + n * period_us are used. */
    double period_us;
    /* Returns the factor by which a picture of this shape will shrink: the smaller of x and y. */
    double (*reduction)(const void *context, const SourceShape *shape);
    const void *context;
} DecodeHints;

typedef struct {
    FILE *file;       /* borrowed */
    Span head;        /* bytes already read from a pipe; empty if the file can seek */
    bool is_live;     /* a live feed: keep decoding after damaged data */
    const char *path; /* the file's name */
    int64_t start_us; /* frames before this may be skipped */
    bool is_still;    /* only the first frame is wanted */
    size_t threads;
    DecodeHints hints;
    KeyColour key; /* for a decoder that gives greys, in which the colour could not be found */
} SourceRequest;

/* When a frame ends, counted from the start of the video. */
typedef struct {
    int64_t end_us;
    bool is_last;
} FrameTime;

typedef struct FrameSource FrameSource;

struct FrameSource {
    /*
     * Advances to the next frame, which starts where the previous one ended. Every source has at
     * least one frame.
     */
    bool (*next)(FrameSource *source, FrameTime *time, cfa_error *error);
    /* Gets the current frame's pixels, valid until the next call. Unused frames need no call. */
    bool (*pixels)(FrameSource *source, Frame *frame, cfa_error *error);
    void (*close)(FrameSource *source);
    int64_t duration_us;      /* 0 when unknown */
    const char *picture_path; /* if set, the frame is this file, and `pixels` is NULL */
    const char *caveat;       /* if set, a warning of why the result may be wrong */
};

/* What the ffmpeg, heif, tiff and webp plugins export; see plugin_load(). */
typedef struct {
    FrameSource *(*open)(const SourceRequest *request, cfa_error *error);
} DecoderPlugin;

/* Opens the decoder that suits the file's content. Returns NULL on failure. */
FrameSource *frame_source_open(const SourceRequest *request, cfa_error *error);
/* Whether a file that starts with the bytes `head` can be decoded without seeking. */
bool frame_source_can_stream(Span head);

/* Accepts XML, perhaps after a byte order mark, and gzip data, which may be an .svgz. */
bool head_is_svg(Span head);

FrameSource *gif_open(const SourceRequest *request, cfa_error *error);
/* apng_open() is for a file that can seek, and of which both of these are true. */
bool apng_is_16_bit_png(Span head);
bool apng_is_animated(FILE *file);
FrameSource *apng_open(const SourceRequest *request, cfa_error *error);
/* Opens numbered pictures, such as frame%03d.png, as a video whose frames each last `frame_us`. */
FrameSource *numbered_open(const char *pattern, double frame_us, cfa_error *error);

#endif
