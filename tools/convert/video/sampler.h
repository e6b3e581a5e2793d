/* A video as the panel would show it: pictures in ink, each with its time. */
#ifndef VIDEO_SAMPLER_H
#define VIDEO_SAMPLER_H

#include "tools/convert/job.h"
#include "tools/convert/video/settings.h"
#include "tools/convert/video/video_input.h"

typedef struct {
    bool (*take)(void *context, const Bitmap *picture, uint32_t duration_ms, cfa_error *error);
    void *context;
} PictureSink;

/*
 * Reads job->source, with the VideoSettings in job->settings. All pictures have one size, and one
 * that stays long comes again and again. `intake` is the source if it is open already, or NULL.
 */
bool video_sample(const Job *job, const VideoInput *input, PictureSink sink, cfa_error *error);

#endif
