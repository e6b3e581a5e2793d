/* A clip as a C header, for firmware: each frame's bytes as they are sent, and how long it lasts.
 */
#include "tools/asset/clip_in_header.h"
#include "tools/base/path.h"
#include "tools/convert/video/video.h"
#include "tools/text/c_source.h"

enum { HEADER_MB_MAX = 16 };

typedef struct {
    size_t offset, size, command_count;
    uint32_t duration_ms;
} HeaderFrame;

typedef struct {
    ClipInfo info;
    Buffer bytes;
    ARRAY_OF(HeaderFrame) frames;
    ARRAY_OF(size_t) command_sizes;
} HeaderClip;

static bool take_frame(void *context, const ClipInfo *info, const ClipFrame *frame,
                       cfa_error *error)
{
    HeaderClip *clip = context;
    clip->info = *info;
    if (frame->commands.size == 0 && clip->frames.count > 0) {
        clip->frames.items[clip->frames.count - 1].duration_ms += frame->duration_ms;
        return true;
    }
    HeaderFrame entry = {clip->bytes.size, frame->commands.size, 0, frame->duration_ms};
    for (Span rest = frame->commands; rest.size > 0; entry.command_count++) {
        Drawing drawing;
        size_t before = rest.size;
        if (!drawing_read(&rest, &drawing, error))
            return false;
        array_add(&clip->command_sizes, before - rest.size);
    }
    array_add(&clip->frames, entry);
    buffer_add(&clip->bytes, frame->commands.data, frame->commands.size);
    if (clip->bytes.size > (size_t)HEADER_MB_MAX << 20)
        return fail_data(error, "the clip is over the limit of %d MB for a header; use %s",
                         HEADER_MB_MAX, OPTION("duration"));
    return buffer_check(&clip->bytes, error) && array_check(&clip->frames, error) &&
           array_check(&clip->command_sizes, error);
}

static void write_frames(const HeaderClip *clip, const CName *id, Buffer *out)
{
    buffer_printf(out,
                  "\n/* The offset is in %s_clip. */\nstatic const struct {\n"
                  "    uint32_t offset, size, command_count, duration_ms;\n"
                  "} %s_clip_frames[%s_CLIP_FRAME_COUNT] = {\n",
                  id->lower, id->lower, id->upper);
    for (size_t i = 0; i < clip->frames.count; i++) {
        const HeaderFrame *frame = &clip->frames.items[i];
        buffer_printf(out, "    {%zu, %zu, %zu, %u},\n", frame->offset, frame->size,
                      frame->command_count, (unsigned)frame->duration_ms);
    }
    buffer_printf(out, "};\n");
}

static void write_command_sizes(const HeaderClip *clip, const CName *id, Buffer *out)
{
    buffer_printf(out,
                  "\n/* Without libcfa, send one command at a time, and wait for its reply. */\n"
                  "static const uint16_t %s_clip_command_sizes[%zu] = {",
                  id->lower, clip->command_sizes.count);
    for (size_t i = 0; i < clip->command_sizes.count; i++)
        buffer_printf(out, "%s%zu,", i % 12 ? " " : "\n    ", clip->command_sizes.items[i]);
    buffer_printf(out, "\n};\n");
}

static void write_header(const HeaderClip *clip, const char *name, Buffer *out)
{
    CName id = c_name(name);
    buffer_printf(out, C_CLIP_BANNER " Send the frames in order: each changes the one "
                                     "before it. */\n");
    c_begin_guard(out, name, "CLIP");
    buffer_printf(
        out,
        "#include <stdint.h>\n\n#define %s_CLIP_WIDTH %d\n#define %s_CLIP_HEIGHT %d\n"
        "#define %s_CLIP_FRAME_COUNT %zu\n#define %s_CLIP_FLAGS %u /* for cfa play */\n\n",
        id.upper, clip->info.width, id.upper, clip->info.height, id.upper, clip->frames.count,
        id.upper, clip->info.flags);
    c_write_array(out, text_format("%s_clip", id.lower).text, buffer_span(&clip->bytes));
    write_frames(clip, &id, out);
    write_command_sizes(clip, &id, out);
    buffer_printf(out, "\n#endif\n");
}

bool clip_header_write(const Job *job, cfa_error *error)
{
    HeaderClip clip = {0};
    Buffer header = {0};
    bool ok = video_encode(job, NULL, (FrameSink){take_frame, &clip}, error);
    if (ok)
        write_header(&clip, path_stem(job->output).text, &header);
    ok = ok && job_write(job, job->output, &header, error);
    buffer_free(&header);
    buffer_free(&clip.bytes);
    array_free(&clip.frames);
    array_free(&clip.command_sizes);
    return ok;
}
