/* The conversions behind cfa video: to a stream of frames, a .clip file, a flipbook or an AVI. */
#ifndef VIDEO_VIDEO_H
#define VIDEO_VIDEO_H

#include "formats/files/clip.h"
#include "tools/convert/job.h"
#include "tools/convert/video/settings.h"
#include "tools/convert/video/video_input.h"

extern const OptionTable flipbook_option_table;

/* Receives each encoded frame in turn. Returning false stops the encoding with that error. */
typedef struct {
    bool (*take)(void *context, const ClipInfo *info, const ClipFrame *frame, cfa_error *error);
    void *context;
} FrameSink;

/*
 * Encodes job->source frame by frame, with the VideoSettings in job->settings. `input` is the
 * source if it is open already, or NULL.
 */
bool video_encode(const Job *job, const VideoInput *input, FrameSink sink, cfa_error *error);

/* The same, but writes a .clip to `file`, which must be able to seek. */
bool video_write_clip(const Job *job, const VideoInput *input, FILE *file, cfa_error *error);

/* Writes BMP frames and their playlist. job->output is a folder, or the playlist (.flp) in it. */
bool flipbook_write(const Job *job, cfa_error *error);

/* Writes the scaled, toned and trimmed frames to job->output, for the vendor's encoder. */
bool avi_write(const Job *job, cfa_error *error);

/* Writes the frames to job->output as a C header, for firmware. */
bool clip_header_write(const Job *job, cfa_error *error);

/* A wildcard for the pictures of any flipbook, which are named after their contents. */
#define FLIPBOOK_FRAMES "????[0-9][0-9][0-9][0-9].bmp"

#endif
