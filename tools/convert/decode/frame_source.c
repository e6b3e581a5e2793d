#include "tools/convert/decode/frame_source.h"

#include "tools/convert/decode/plugin.h"

static bool is_gif(FILE *file)
{
    uint8_t magic[4];
    Span head = {magic, fread(magic, 1, sizeof magic, file)};
    rewind(file);
    return span_starts_with(head, "GIF8");
}

FrameSource *frame_source_open(const SourceRequest *request, cfa_error *error)
{
    if (request->file && request->head.size == 0 && is_gif(request->file))
        return gif_open(request, error);
    const FfmpegPlugin *plugin = plugin_load("ffmpeg", error);
    return plugin ? plugin->open(request, error) : NULL;
}
