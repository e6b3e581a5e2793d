#include "formats/draw/rle.h"

#include <string.h>

static size_t run_length(const uint8_t *pixels, size_t count)
{
    size_t limit = MIN_OF(count, (size_t)RLE_RUN_MAX), length = 1;
    while (length < limit && pixels[length] == pixels[0])
        length++;
    return length;
}

static bool is_encoded_as_run(uint8_t value, size_t length)
{
    return length > RLE_RUN_BYTES || value == RLE_MARKER;
}

/* The planner calls this for every candidate rectangle, so it is written without branches. */
size_t rle_size(const uint8_t *pixels, size_t count)
{
    size_t size = 0, run = 0;
    for (size_t at = 0; at < count; at++) {
        size_t continues_run =
            (size_t)(pixels[at] == pixels[at - (at > 0)]) & (size_t)(run < RLE_RUN_MAX);
        run = (run & (0 - continues_run)) + 1;
        size +=
            pixels[at] == RLE_MARKER ? (size_t)(run == 1) * RLE_RUN_BYTES : run <= RLE_RUN_BYTES;
    }
    return size;
}

void rle_encode(const uint8_t *pixels, size_t count, Buffer *stream)
{
    uint8_t *out = buffer_extend(stream, rle_size(pixels, count));
    if (!out)
        return;
    for (size_t at = 0, length; at < count; at += length) {
        length = run_length(pixels + at, count - at);
        if (is_encoded_as_run(pixels[at], length)) {
            *out++ = RLE_MARKER;
            *out++ = (uint8_t)length;
            *out++ = pixels[at];
        } else {
            for (size_t i = 0; i < length; i++)
                *out++ = pixels[at];
        }
    }
}

bool rle_decode(Span *stream, uint8_t *pixels, size_t count, cfa_error *error)
{
    for (size_t at = 0; at < count;) {
        bool is_run = stream->size > 0 && stream->data[0] == RLE_MARKER;
        const uint8_t *code = span_take(stream, is_run ? RLE_RUN_BYTES : 1);
        if (!code)
            return fail_data(error, "the pixel stream is cut off after %zu of %zu pixels", at,
                             count);
        if (!is_run) {
            pixels[at++] = code[0];
            continue;
        }
        if (code[1] == 0 || code[1] > count - at)
            return fail_data(error, "the pixel stream is damaged: a run of %d at pixel %zu of %zu",
                             code[1], at, count);
        memset(pixels + at, code[2], code[1]);
        at += code[1];
    }
    return true;
}
