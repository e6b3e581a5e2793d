/* A clip. Whatever opens must hold nothing but drawing commands that stay inside it. */
#include "formats/files/clip.h"
#include "formats/files/clip_layout.h"
#include "tests/fuzz/fuzz.h"

static void play(ClipReader *reader)
{
    const ClipInfo *info = clip_reader_info(reader);
    Bitmap screen;
    Drawing drawing;
    cfa_error error;
    bitmap_blank(&screen, info->width, info->height);
    for (uint32_t i = 0; i <= info->frame_count; i++) {
        ClipFrame frame;
        require(clip_reader_next(reader, &frame, &error));
        while (frame.commands.size > 0) {
            require(frame.commands.data[0] == COMMAND_GRAPHICS &&
                    drawing_read(&frame.commands, &drawing, &error));
            require(rect_fits(drawing_area(&drawing), info->width, info->height));
            drawing_paint(&drawing, &screen);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < CLIP_HEADER_BYTES)
        return 0;
    Buffer bytes = {0};
    buffer_add(&bytes, data, size);
    put_u32(bytes.data + CLIP_AT_BODY_CRC,
            span_crc32((Span){data + CLIP_HEADER_BYTES, size - CLIP_HEADER_BYTES}));
    put_u32(bytes.data + CLIP_AT_HEADER_CRC, span_crc32((Span){bytes.data, CLIP_AT_HEADER_CRC}));
    cfa_error error;
    FILE *file = fmemopen(bytes.data, size, "rb");
    ClipReader *reader = clip_reader_open(file, &error);
    if (reader)
        play(reader);
    clip_reader_close(reader);
    fclose(file);
    buffer_free(&bytes);
    return 0;
}
