/* An .rle file: five bytes of header fields, then the stream. */
#include "formats/files/drawing.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 5)
        return 0;
    Buffer file = {0}, rewritten = {0};
    packet_append_to(&file, &PACKET(COMMAND_GRAPHICS, GRAPHICS_STREAM, data[0], data[1], data[2],
                                    data[3], data[4]));
    buffer_add(&file, data + 5, size - 5);
    Drawing drawing, again;
    cfa_error error;
    if (drawing_read_file(buffer_span(&file), &drawing, &error)) {
        drawing_write_stream(&rewritten, drawing_area(&drawing), drawing.flags,
                             drawing.bitmap.pixels);
        require(rewritten.size <= file.size);
        require(drawing_read_file(buffer_span(&rewritten), &again, &error) &&
                bitmap_equal(&drawing.bitmap, &again.bitmap));
    }
    buffer_free(&file);
    buffer_free(&rewritten);
    return 0;
}
