/* Loads any other format through the video decoders, as the first frame of a video. */
#include "tools/base/path.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/convert/still/loaders.h"

bool load_other(const PictureFile *still, Scaler *scaler, cfa_error *error)
{
    SourceRequest request = {.file = still->file,
                             .path = still->path,
                             .is_still = true,
                             .key = picture_key_colour(scaler->settings)};
    FrameSource *source = frame_source_open(&request, error);
    if (!source)
        return false;
    if (source->caveat)
        job_warn(still->job, "%s: %s", input_name(still->path), source->caveat);
    FrameTime time;
    Frame frame;
    bool ok = source->next(source, &time, error);
    if (ok)
        ok = source->pixels(source, &frame, error);
    if (ok)
        ok = scaler_add_frame(scaler, &frame, error);
    source->close(source);
    return ok;
}
