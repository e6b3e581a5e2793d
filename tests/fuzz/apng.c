/* An animated PNG, whose chunks are given their checksums first. */
#include "tests/fuzz/fuzz.h"
#include "tools/base/path.h"
#include "tools/convert/decode/frame_source.h"

#include <png.h>
#include <string.h>

enum { SIDE_MAX = 1000, FRAMES_MAX = 100 };

static void mend_checksums(Buffer *file)
{
    for (size_t at = 8; at + 12 <= file->size;) {
        size_t size = png_get_uint_32(file->data + at);
        if (size > file->size - at - 12)
            return;
        bool is_large = memcmp(file->data + at + 4, "IHDR", 4) == 0 && size >= 8 &&
                        MAX_OF(png_get_uint_32(file->data + at + 8),
                               png_get_uint_32(file->data + at + 12)) > SIDE_MAX;
        png_save_uint_32(file->data + at + 8 + size,
                         span_crc32((Span){file->data + at + 4, size + 4}) + is_large);
        at += size + 12;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = {0};
    cfa_error error;
    buffer_add(&file, data, size);
    mend_checksums(&file);
    SourceRequest request = {.file = input_spool(NULL, buffer_span(&file), &error),
                             .path = "a.png"};
    require(request.file != NULL);
    FrameSource *source = apng_is_animated(request.file) ? apng_open(&request, &error) : NULL;
    FrameTime time = {0};
    for (int count = 0; source && !time.is_last && count < FRAMES_MAX; count++)
        if (!source->next(source, &time, &error))
            break;
    if (source)
        source->close(source);
    fclose(request.file);
    buffer_free(&file);
    return 0;
}
