/* cfa video. */
#ifndef VIDEO_VIDEO_H
#define VIDEO_VIDEO_H

#include "formats/files/clip.h"
#include "tools/convert/job.h"
#include "tools/convert/video/settings.h"
#include "tools/convert/video/video_input.h"

extern const OptionTable flipbook_option_table;

typedef struct {
    bool (*take)(void *context, const ClipInfo *info, const ClipFrame *frame, cfa_error *error);
    void *context;
} FrameSink;

/* Plans job->source frame by frame, for a file or straight for a player. `intake` may be NULL. */
bool video_encode(const Job *job, const VideoInput *input, FrameSink sink, cfa_error *error);

/* The same into a file that can seek. */
bool video_write_clip(const Job *job, const VideoInput *input, FILE *file, cfa_error *error);

/* job->output is a folder, or the name of the playlist (.flp) in it. */
bool flipbook_write(const Job *job, cfa_error *error);

#endif
