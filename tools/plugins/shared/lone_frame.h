/* A FrameSource of one frame, for the plugins that decode still pictures. */
#ifndef SHARED_LONE_FRAME_H
#define SHARED_LONE_FRAME_H

#include "tools/convert/decode/frame_source.h"

/*
 * Creates the source, and points `*pixels` at its zeroed buffer, with no gap between rows, for the
 * decoder to fill. Returns NULL on failure.
 */
FrameSource *lone_frame_new(const SourceShape *shape, PixelLayout layout, uint8_t **pixels,
                            cfa_error *error);

#endif
