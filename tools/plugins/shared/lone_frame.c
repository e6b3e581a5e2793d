#include "tools/plugins/shared/lone_frame.h"

#include <stdlib.h>

enum { LONE_FRAME_US = 100000 };

typedef struct {
    FrameSource source;
    Frame frame;
    uint8_t pixels[];
} LoneFrame;

static bool lone_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    (void)source, (void)error;
    *time = (FrameTime){LONE_FRAME_US, true};
    return true;
}

static bool lone_pixels(FrameSource *source, Frame *frame, cfa_error *error)
{
    (void)error;
    *frame = ((LoneFrame *)source)->frame;
    return true;
}

static void lone_close(FrameSource *source)
{
    free(source);
}

FrameSource *lone_frame_new(const SourceShape *shape, PixelLayout layout, uint8_t **pixels,
                            cfa_error *error)
{
    if (!check_source_size(shape->width, shape->height, error))
        return NULL;
    size_t stride = (size_t)shape->width * layout;
    LoneFrame *lone = calloc(1, sizeof *lone + stride * (size_t)shape->height);
    if (!lone)
        return null_memory(error);
    lone->source = (FrameSource){.next = lone_next,
                                 .pixels = lone_pixels,
                                 .close = lone_close,
                                 .duration_us = LONE_FRAME_US};
    lone->frame = (Frame){*shape, layout, lone->pixels, (ptrdiff_t)stride};
    *pixels = lone->pixels;
    return &lone->source;
}
