/* Joins the sampler, which gives pictures, to the planner, which makes frames of them. */
#include "tools/convert/video/planner.h"
#include "tools/convert/video/sampler.h"
#include "tools/convert/video/video.h"

typedef struct {
    Planner planner;
    FrameSink sink;
} Encoder;

static bool encode_picture(void *context, const Bitmap *picture, uint32_t duration_ms,
                           cfa_error *error)
{
    Encoder *encoder = context;
    ClipFrame frame;
    if (!planner_plan(&encoder->planner, picture, duration_ms, &frame, error))
        return false;
    return encoder->sink.take(encoder->sink.context, &encoder->planner.info, &frame, error);
}

bool video_encode(const Job *job, const VideoInput *input, FrameSink sink, cfa_error *error)
{
    Encoder encoder = {.sink = sink};
    bool ok = planner_start(&encoder.planner, job->settings, error);
    if (ok)
        ok = video_sample(job, input, (PictureSink){encode_picture, &encoder}, error);
    planner_free(&encoder.planner);
    return ok;
}
