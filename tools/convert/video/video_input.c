#include "tools/convert/video/video_input.h"

#include "formats/files/clip.h"
#include "formats/system/disk.h"
#include "formats/system/file.h"
#include "tools/base/sequence.h"
#include "tools/convert/decode/frame_source.h"
#include "tools/system/files.h"

#include <string.h>

enum { HEAD_BYTES = 128 }; /* an MP4's first boxes; any live source has sent this much at once */

static void read_head(Intake *intake)
{
    uint8_t bytes[HEAD_BYTES];
    while (intake->head.size < HEAD_BYTES && !intake->head.failed) {
        int64_t got = raw_read(intake->file, bytes, HEAD_BYTES - intake->head.size);
        if (got <= 0)
            return;
        buffer_add(&intake->head, bytes, (size_t)got);
    }
}

bool intake_open(Intake *intake, const char *path, cfa_error *error)
{
    *intake = (Intake){0};
    if (path_is_sequence(path))
        return true;
    intake->file = strcmp(path, "-") == 0 ? stdin : file_open(path, error);
    if (!intake->file)
        return false;
    bool is_pipe = disk_size_of(intake->file) < 0;
    if (!is_pipe && intake->file != stdin)
        return true;

    read_head(intake);
    Span head = buffer_span(&intake->head);
    intake->is_clip = span_starts_with(head, CLIP_MAGIC);
    if (is_pipe && !intake->is_clip && head.size == HEAD_BYTES && frame_source_can_stream(head))
        return true;

    FILE *copy = input_spool(intake->file, head, error);
    intake_close(intake);
    intake->file = copy;
    return copy != NULL;
}

void intake_close(Intake *intake)
{
    if (intake->file && intake->file != stdin)
        fclose(intake->file);
    intake->file = NULL;
    buffer_free(&intake->head);
}
