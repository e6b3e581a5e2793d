/* Numbered pictures as a video. Each is then read as cfa image would read it. */
#include "tools/base/sequence.h"
#include "tools/convert/decode/frame_source.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    FrameSource source;
    const char *pattern;
    double frame_us;
    long first, count, shown;
    Path path;
} NumberedSource;

static bool numbered_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    NumberedSource *numbered = (NumberedSource *)source;
    (void)error;
    numbered->path = sequence_member(numbered->pattern, numbered->first + numbered->shown);
    numbered->shown++;
    *time = (FrameTime){llround((double)numbered->shown * numbered->frame_us),
                        numbered->shown == numbered->count};
    return true;
}

static void numbered_close(FrameSource *source)
{
    free(source);
}

FrameSource *numbered_open(const char *pattern, double frame_us, cfa_error *error)
{
    long first, count;
    if (!sequence_check(pattern, &first, &count, error))
        return NULL;
    NumberedSource *numbered = malloc(sizeof *numbered);
    if (!numbered)
        return null_memory(error);
    *numbered =
        (NumberedSource){.pattern = pattern, .frame_us = frame_us, .first = first, .count = count};
    numbered->source = (FrameSource){.next = numbered_next,
                                     .close = numbered_close,
                                     .duration_us = llround((double)count * frame_us),
                                     .picture_path = numbered->path.text};
    return &numbered->source;
}
