/* Byte offsets and sizes in a clip file, for clip_reader.c and clip_writer.c only. */
#ifndef FILES_CLIP_LAYOUT_H
#define FILES_CLIP_LAYOUT_H

enum {
    CLIP_VERSION = 1,
    CLIP_AT_VERSION = 8,
    CLIP_AT_FLAGS = 10,
    CLIP_AT_WIDTH = 12,
    CLIP_AT_HEIGHT = 14,
    CLIP_AT_FRAME_COUNT = 16,
    CLIP_AT_DURATION = 20,
    CLIP_AT_BODY_CRC = 24,
    CLIP_AT_HEADER_CRC = 28,
    CLIP_HEADER_BYTES = 32,
    CLIP_FRAME_HEAD_BYTES = 8, /* duration, length of the commands */
};

#endif
