#include "formats/files/clip.h"
#include "formats/files/clip_layout.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* The fastest level. A smaller file would not reduce the bytes that are sent to the module. */
enum { DEFLATE_LEVEL = 1 };

struct ClipWriter {
    FILE *file;
    ClipInfo info;
    uLong body_crc;
    z_stream zlib;
    Buffer pending; /* the latest frame, whose duration may still grow */
};

static bool write_header(const ClipWriter *writer, cfa_error *error)
{
    uint8_t header[CLIP_HEADER_BYTES] = CLIP_MAGIC;
    put_u16(header + CLIP_AT_VERSION, CLIP_VERSION);
    put_u16(header + CLIP_AT_FLAGS, writer->info.flags);
    put_u16(header + CLIP_AT_WIDTH, (unsigned)writer->info.width);
    put_u16(header + CLIP_AT_HEIGHT, (unsigned)writer->info.height);
    put_u32(header + CLIP_AT_FRAME_COUNT, writer->info.frame_count);
    put_u32(header + CLIP_AT_DURATION, writer->info.duration_ms);
    put_u32(header + CLIP_AT_BODY_CRC, (uint32_t)writer->body_crc);
    put_u32(header + CLIP_AT_HEADER_CRC, span_crc32((Span){header, CLIP_AT_HEADER_CRC}));
    if (fseek(writer->file, 0, SEEK_SET) == 0 &&
        fwrite(header, sizeof header, 1, writer->file) == 1 && fflush(writer->file) == 0)
        return true;
    return fail_errno(error, "cannot write the clip");
}

ClipWriter *clip_writer_open(FILE *file, const ClipInfo *info, cfa_error *error)
{
    ClipWriter *writer = calloc(1, sizeof *writer);
    if (!writer || deflateInit(&writer->zlib, DEFLATE_LEVEL) != Z_OK) {
        free(writer);
        return null_memory(error);
    }
    writer->file = file;
    writer->info = (ClipInfo){.width = info->width, .height = info->height, .flags = info->flags};
    if (write_header(writer, error))
        return writer;
    clip_writer_close(writer);
    return NULL;
}

static bool deflate_pending(ClipWriter *writer, int flush, cfa_error *error)
{
    z_stream *zlib = &writer->zlib;
    zlib->next_in = writer->pending.data;
    zlib->avail_in = (uInt)writer->pending.size;
    do {
        uint8_t out[4096];
        zlib->next_out = out;
        zlib->avail_out = sizeof out;
        deflate(zlib, flush);
        size_t size = sizeof out - zlib->avail_out;
        writer->body_crc = crc32_z(writer->body_crc, out, size);
        if (fwrite(out, 1, size, writer->file) != size)
            return fail_errno(error, "cannot write the clip");
    } while (zlib->avail_out == 0);
    buffer_truncate(&writer->pending, 0);
    return true;
}

bool clip_writer_add(ClipWriter *writer, const ClipFrame *frame, cfa_error *error)
{
    if (frame->duration_ms > UINT32_MAX - writer->info.duration_ms)
        return fail_data(error, "a clip cannot be longer than 49 days; use %s", OPTION("duration"));
    writer->info.duration_ms += frame->duration_ms;
    if (frame->commands.size == 0 && writer->pending.size > 0) {
        put_u32(writer->pending.data, get_u32(writer->pending.data) + frame->duration_ms);
        return true;
    }
    if (!deflate_pending(writer, Z_NO_FLUSH, error))
        return false;
    writer->info.frame_count++;
    buffer_add_u32(&writer->pending, frame->duration_ms);
    buffer_add_u32(&writer->pending, (uint32_t)frame->commands.size);
    buffer_add(&writer->pending, frame->commands.data, frame->commands.size);
    return buffer_check(&writer->pending, error);
}

bool clip_writer_finish(ClipWriter *writer, cfa_error *error)
{
    return deflate_pending(writer, Z_FINISH, error) && write_header(writer, error);
}

void clip_writer_close(ClipWriter *writer)
{
    if (!writer)
        return;
    deflateEnd(&writer->zlib);
    buffer_free(&writer->pending);
    free(writer);
}
