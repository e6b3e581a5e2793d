/* A still, as a video of one frame. */
#ifndef SHARED_LONE_FRAME_H
#define SHARED_LONE_FRAME_H

#include "tools/convert/decode/frame_source.h"

/* Makes room for the pixels, zeroed and with no gap between rows, for the decoder to fill. */
FrameSource *lone_frame_new(const SourceShape *shape, PixelLayout layout, uint8_t **pixels,
                            cfa_error *error);

#endif
