#include "tools/convert/video/video_input.h"

#include "formats/system/disk.h"
#include "formats/system/file.h"
#include "tools/asset/asset.h"
#include "tools/base/sequence.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/system/files.h"

#include <string.h>

/* Enough for an MP4's first boxes, and so little that any live source sends it at once. */
enum { HEAD_BYTES = 128 };

static void read_head(VideoInput *input)
{
    uint8_t bytes[HEAD_BYTES];
    while (input->head.size < HEAD_BYTES && !input->head.failed) {
        int64_t got = raw_read(input->file, bytes, HEAD_BYTES - input->head.size);
        if (got <= 0)
            return;
        buffer_add(&input->head, bytes, (size_t)got);
    }
}

bool video_input_open(VideoInput *input, const char *path, cfa_error *error)
{
    *input = (VideoInput){0};
    if (path_is_sequence(path))
        return true;
    input->file = strcmp(path, "-") == 0 ? stdin : file_open(path, error);
    if (!input->file)
        return false;
    bool is_pipe = disk_size_of(input->file) < 0;
    if (!is_pipe && input->file != stdin)
        return true;

    read_head(input);
    Span head = buffer_span(&input->head);
    if (!file_check_not_lfs_pointer(head, input_name(path), error)) {
        video_input_close(input);
        return false;
    }
    input->is_clip = asset_kind(head, path) == ASSET_CLIP;
    if (is_pipe && !input->is_clip && head.size == HEAD_BYTES && frame_source_can_stream(head))
        return true;

    FILE *copy = input_spool(input->file, head, error);
    video_input_close(input);
    input->file = copy;
    return copy != NULL;
}

void video_input_close(VideoInput *input)
{
    if (input->file && input->file != stdin)
        fclose(input->file);
    input->file = NULL;
    buffer_free(&input->head);
}
