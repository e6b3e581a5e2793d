/*
 * Reading and writing clips, cfa's video files. A clip is a header with a CRC-32, and then deflated
 * frames, each with a duration and drawing commands. Clips are read and written a frame at a time,
 * so memory use does not depend on their length.
 */
#ifndef FILES_CLIP_H
#define FILES_CLIP_H

#include "formats/files/drawing.h"

#include <stdio.h>

#define CLIP_MAGIC "CFACLIP\n"

enum {
    CLIP_FRAME_MAX = 1 << 17,
    CLIP_TOLERANCE_US = 100000, /* how late a frame may be: half of the liquid crystal's own lag */
};

enum {
    CLIP_FLIPBOOK = 1,        /* frames name BMP files on the card, and hold no pixels */
    CLIP_NO_RLE = 2,          /* made for a module whose RLE differs; a player must not use RLE */
    CLIP_NO_TRANSPARENCY = 4, /* the same for transparent streams */
};

typedef struct {
    int width, height;
    unsigned flags;
    uint32_t frame_count;
    uint32_t duration_ms;
} ClipInfo;

typedef struct {
    uint32_t duration_ms;
    Span commands; /* placed relative to the clip's own corner */
} ClipFrame;

/*
 * Checks that a frame has only drawing commands that stay inside the clip, and counts them. They
 * must be BMP commands in a flipbook, and pixel streams in any other clip.
 */
bool clip_check_frame(const ClipInfo *info, Span commands, size_t *count, cfa_error *error);

typedef struct ClipReader ClipReader;

/* Checks the whole clip first, so that a damaged one never starts to play. Borrows `file`. */
ClipReader *clip_reader_open(FILE *file, cfa_error *error);
const ClipInfo *clip_reader_info(const ClipReader *reader);

/* Reads the next frame, or the first again after the last. It is valid until the next call. */
bool clip_reader_next(ClipReader *reader, ClipFrame *frame, cfa_error *error);
void clip_reader_close(ClipReader *reader);

typedef struct ClipWriter ClipWriter;

/* Borrows `file`, which must be able to seek. The writer counts the frames and time itself. */
ClipWriter *clip_writer_open(FILE *file, const ClipInfo *info, cfa_error *error);

/* A frame without commands only lengthens the one before it. */
bool clip_writer_add(ClipWriter *writer, const ClipFrame *frame, cfa_error *error);

/* Writes the last frame and the final header. Call clip_writer_close() afterwards. */
bool clip_writer_finish(ClipWriter *writer, cfa_error *error);
void clip_writer_close(ClipWriter *writer);

#endif
