/* Any other picture, as the first frame of a video. */
#include "formats/system/file.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/convert/still/loaders.h"

#include <string.h>

enum { RIFF_HEADER_BYTES = 12, TAG_COMPRESSION = 0x0103, OLD_JPEG = 6, JPEG = 7 };

static Span find_webp_chunk(Span file, const char *name)
{
    span_take(&file, RIFF_HEADER_BYTES);
    for (const uint8_t *head; (head = span_take(&file, 8)) != NULL;) {
        size_t size = MIN_OF((size_t)get_u32(head + 4), file.size);
        if (memcmp(head, name, 4) == 0)
            return (Span){file.data, size};
        span_take(&file, MIN_OF(size + size % 2, file.size));
    }
    return (Span){0};
}

/* FFmpeg 5 does not pass on these formats' orientation, and makes JPEG in a TIFF black. */
static bool read_tags(Span file, Orientation *orientation, cfa_error *error)
{
    Span tags = file;
    if (span_starts_with(file, "RIFF")) {
        tags = find_webp_chunk(file, "EXIF");
        span_take(&tags, span_starts_with(tags, "Exif") ? 6 : 0);
    } else if (tiff_tag(tags, TAG_COMPRESSION) == JPEG ||
               tiff_tag(tags, TAG_COMPRESSION) == OLD_JPEG) {
        return fail_data(error,
                         "cfa cannot read a TIFF with JPEG compression; export it as PNG or JPEG");
    }
    *orientation = exif_orientation(tags);
    return true;
}

static bool has_tags(Span head)
{
    return span_starts_with(head, "II*") || span_starts_with(head, "MM") ||
           (span_starts_with(head, "RIFF") && head.size >= RIFF_HEADER_BYTES &&
            memcmp(head.data + 8, "WEBP", 4) == 0);
}

bool load_other(FILE *file, const char *path, Span head, Scaler *scaler, cfa_error *error)
{
    Buffer contents = {0};
    Orientation tagged = {0};
    bool ok = !has_tags(head) || (file_read_stream(file, "it", &contents, error) &&
                                  read_tags(buffer_span(&contents), &tagged, error));
    buffer_free(&contents);
    rewind(file);
    FrameSource *source =
        ok ? frame_source_open(&(SourceRequest){.file = file, .path = path, .is_still = true},
                               error)
           : NULL;
    if (!source)
        return false;
    FrameTime time;
    Frame frame;
    ok = source->next(source, &time, error) && source->pixels(source, &frame, error);
    if (has_tags(head))
        frame.shape.orientation = tagged;
    ok = ok && scaler_add_frame(scaler, &frame, error);
    source->close(source);
    return ok;
}
