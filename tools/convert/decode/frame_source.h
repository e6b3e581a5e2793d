/* Decoders of moving pictures, behind one interface. */
#ifndef DECODE_FRAME_SOURCE_H
#define DECODE_FRAME_SOURCE_H

#include "tools/convert/decode/source.h"

#include <stdio.h>

/* What a decoder needs to know to do less. Zeroed, it allows no shortcut. */
typedef struct {
    double
        period_us; /* only the frames that show at start_us, and at each period after, are seen */
    /* How many times a picture of this shape will be shrunk, the lesser way. */
    double (*reduction)(const void *context, const SourceShape *shape);
    const void *context;
} DecodeHints;

typedef struct {
    FILE *file;       /* borrowed */
    Span head;        /* already taken from a file that cannot seek */
    bool is_live;     /* it must go on, whatever the damage */
    const char *path; /* the file's name */
    int64_t start_us; /* frames before this may be skipped */
    bool is_still;    /* only the first frame is wanted */
    size_t threads;
    DecodeHints hints;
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
    int64_t duration_us;      /* 0 when unknown */
    const char *picture_path; /* if set, the frame is this file, and `pixels` is NULL */
    const char *caveat;       /* if set, why the result may be wrong */
};

typedef struct {
    FrameSource *(*open)(const SourceRequest *request, cfa_error *error);
} DecoderPlugin;

/* Chooses the decoder by the file's content. */
FrameSource *frame_source_open(const SourceRequest *request, cfa_error *error);
/* Whether the decoder for a file that starts so can do without seeking. */
bool frame_source_can_stream(Span head);

FrameSource *gif_open(const SourceRequest *request, cfa_error *error);
/* Numbered pictures, such as frame%03d.png. */
FrameSource *numbered_open(const char *pattern, double frame_us, cfa_error *error);

#endif
