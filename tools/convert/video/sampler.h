/* Sampling a video at the output's frame rate, into scaled and toned bitmaps with durations. */
#ifndef VIDEO_SAMPLER_H
#define VIDEO_SAMPLER_H

#include "tools/convert/job.h"
#include "tools/convert/video/settings.h"
#include "tools/convert/video/video_input.h"

/* Receives each picture in turn. Returning false stops the sampling with that error. */
typedef struct {
    bool (*take)(void *context, const Bitmap *picture, uint32_t duration_ms, cfa_error *error);
    void *context;
} PictureSink;

/*
 * Decodes job->source, with the VideoSettings in job->settings. All the pictures have the same
 * size, and a long frame is delivered once for each sample. `input` is the source if it is open
 * already, or NULL.
 */
bool video_sample(const Job *job, const VideoInput *input, PictureSink sink, cfa_error *error);

/* The whole source's length, whatever part of it the settings take; 0 if it does not say. */
double video_source_seconds(const Job *job);

#endif
