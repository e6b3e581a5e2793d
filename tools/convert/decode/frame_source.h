/* Decoders of moving pictures, behind one interface. */
#ifndef DECODE_FRAME_SOURCE_H
#define DECODE_FRAME_SOURCE_H

#include "tools/convert/decode/source.h"

#include <stdio.h>

typedef struct {
    FILE *file;       /* borrowed; NULL for a numbered sequence */
    Span head;        /* already taken from a file that cannot seek, which is then live */
    const char *path; /* the file's name, or a pattern such as frame%03d.png */
    double sequence_fps;
    long first_number;
    int64_t start_us; /* frames before this may be skipped */
    bool is_still;    /* only the first frame is wanted */
    size_t threads;
} SourceRequest;

/* From the start of the video. */
typedef struct {
    int64_t end_us;
    bool is_last;
} FrameTime;

typedef struct FrameSource FrameSource;

struct FrameSource {
    /* Moves to the next frame, which starts where the one before ended. There is always a first. */
    bool (*next)(FrameSource *source, FrameTime *time, cfa_error *error);
    /* Asked only for frames that are shown. Valid until the next call. */
    bool (*pixels)(FrameSource *source, Frame *frame, cfa_error *error);
    void (*close)(FrameSource *source);
    int64_t duration_us; /* 0 when unknown */
};

typedef struct {
    FrameSource *(*open)(const SourceRequest *request, cfa_error *error);
} FfmpegPlugin;

FrameSource *frame_source_open(const SourceRequest *request, cfa_error *error);
FrameSource *gif_open(const SourceRequest *request, cfa_error *error);

#endif
