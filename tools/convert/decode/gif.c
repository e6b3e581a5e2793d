/* GIF through giflib. Frames are composed and timed as in browsers, unlike in FFmpeg's decoder. */
#include "tools/convert/decode/frame_source.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { TICK_US = 10000, SHORTEST_TICKS = 2, DEFAULT_TICKS = 10, PIXEL_BYTES = LAYOUT_GREY_ALPHA };

typedef struct {
    FrameSource source;
    GifFileType *file;
    FILE *input;
    Span head; /* bytes already read from `input`, to be consumed first */
    size_t width, height;
    uint8_t *canvas, *saved; /* grey and alpha */
    uint8_t line[UINT16_MAX];
    GraphicsControlBlock next_control, control;
    GifImageDesc descriptor; /* the current frame's rectangle and palette */
    int64_t time_us;
    KeyColour key;
} Gif;

static bool fail_gif(int code, cfa_error *error)
{
    const char *why = GifErrorString(code);
    return fail_data(error, "the GIF is cut off or damaged (%s); export it again",
                     why ? why : "it has no picture");
}

static int read_bytes(GifFileType *file, GifByteType *bytes, int size)
{
    Gif *gif = file->UserData;
    size_t pending = MIN_OF(gif->head.size, (size_t)size);
    if (pending > 0)
        memcpy(bytes, span_take(&gif->head, pending), pending);
    return (int)(pending + fread(bytes + pending, 1, (size_t)size - pending, gif->input));
}

static bool read_extension(Gif *gif)
{
    int code;
    GifByteType *block;
    if (DGifGetExtension(gif->file, &code, &block) == GIF_ERROR)
        return false;
    if (code == GRAPHICS_EXT_FUNC_CODE && block)
        DGifExtensionToGCB(block[0], block + 1, &gif->next_control);
    while (block)
        if (DGifGetExtensionNext(gif->file, &block) == GIF_ERROR)
            return false;
    return true;
}

/* Encoders leave stray bytes between blocks, and some leave out the trailer. */
static GifRecordType next_record(Gif *gif)
{
    GifRecordType type;
    while (DGifGetRecordType(gif->file, &type) == GIF_ERROR)
        if (gif->file->Error != D_GIF_ERR_WRONG_RECORD)
            return TERMINATE_RECORD_TYPE;
    return type;
}

/* Reads up to the next frame's pixels, or to the end. */
static bool find_frame(Gif *gif, bool *found, cfa_error *error)
{
    gif->next_control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type = next_record(gif);
    for (; type == EXTENSION_RECORD_TYPE; type = next_record(gif))
        if (!read_extension(gif))
            return fail_gif(gif->file->Error, error);
    *found = type == IMAGE_DESC_RECORD_TYPE;
    return !*found || DGifGetImageHeader(gif->file) == GIF_OK || fail_gif(gif->file->Error, error);
}

/*
 * Applies the current frame's disposal mode. DISPOSE_BACKGROUND clears to transparent, whatever
 * background colour the file names.
 */
static void dispose(Gif *gif)
{
    size_t left = MIN_OF((size_t)gif->descriptor.Left, gif->width),
           count = MIN_OF((size_t)gif->descriptor.Width, gif->width - left);
    size_t bottom =
        MIN_OF((size_t)gif->descriptor.Top + (size_t)gif->descriptor.Height, gif->height);
    if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
        memcpy(gif->canvas, gif->saved, gif->width * gif->height * PIXEL_BYTES);
    for (size_t y = (size_t)gif->descriptor.Top;
         gif->control.DisposalMode == DISPOSE_BACKGROUND && y < bottom; y++)
        memset(gif->canvas + (y * gif->width + left) * PIXEL_BYTES, 0, count * PIXEL_BYTES);
}

static void paint_line(Gif *gif, size_t y, const ColorMapObject *palette)
{
    size_t left = (size_t)gif->descriptor.Left;
    for (size_t x = 0;
         y < gif->height && x < (size_t)gif->descriptor.Width && left + x < gif->width; x++) {
        int index = gif->line[x];
        if (index == gif->control.TransparentColor || !palette || index >= palette->ColorCount)
            continue;
        uint8_t *pixel = gif->canvas + (y * gif->width + left + x) * PIXEL_BYTES;
        GifColorType colour = palette->Colors[index];
        pixel[0] = luma(colour.Red, colour.Green, colour.Blue);
        pixel[1] = is_key_colour(gif->key, rgb_of(colour.Red, colour.Green, colour.Blue)) ? 0 : 255;
    }
}

static bool paint_frame(Gif *gif, cfa_error *error)
{
    static const struct {
        int first, step;
    } passes[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0, 1}};
    const GifImageDesc *descriptor = &gif->descriptor;
    for (size_t pass = descriptor->Interlace ? 0 : 4, end = descriptor->Interlace ? 4 : 5;
         pass < end; pass++) {
        for (int y = passes[pass].first; y < descriptor->Height; y += passes[pass].step) {
            if (DGifGetLine(gif->file, gif->line, descriptor->Width) == GIF_ERROR)
                return fail_gif(gif->file->Error, error);
            paint_line(gif, (size_t)descriptor->Top + (size_t)y,
                       descriptor->ColorMap ? descriptor->ColorMap : gif->file->SColorMap);
        }
    }
    return true;
}

static bool gif_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    Gif *gif = (Gif *)source;
    dispose(gif);
    gif->control = gif->next_control;
    gif->descriptor = gif->file->Image;
    if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
        memcpy(gif->saved, gif->canvas, gif->width * gif->height * PIXEL_BYTES);
    bool more;
    if (!check_source_size(gif->descriptor.Width, gif->descriptor.Height, error))
        return false;
    if (!paint_frame(gif, error))
        return false;
    if (!find_frame(gif, &more, error))
        return false;
    gif->time_us += (int64_t)(gif->control.DelayTime < SHORTEST_TICKS ? DEFAULT_TICKS
                                                                      : gif->control.DelayTime) *
                    TICK_US;
    *time = (FrameTime){gif->time_us, !more};
    return true;
}

static bool gif_pixels(FrameSource *source, Frame *frame, cfa_error *error)
{
    const Gif *gif = (Gif *)source;
    (void)error;
    *frame =
        (Frame){{.width = (int64_t)gif->width, .height = (int64_t)gif->height, .is_keyed = true},
                LAYOUT_GREY_ALPHA,
                gif->canvas,
                (ptrdiff_t)gif->width * PIXEL_BYTES};
    return true;
}

static void gif_close(FrameSource *source)
{
    Gif *gif = (Gif *)source;
    if (gif->file)
        DGifCloseFile(gif->file, NULL);
    free(gif->canvas);
    free(gif->saved);
    free(gif);
}

static bool start(Gif *gif, cfa_error *error)
{
    int code = 0;
    bool found = false;
    gif->file = DGifOpen(gif, read_bytes, &code);
    if (gif->file && !find_frame(gif, &found, error))
        return false;
    if (!found)
        return fail_gif(code, error);
    /* Browsers enlarge a canvas that is too small for the first frame. */
    const GifImageDesc *first = &gif->file->Image;
    gif->width = (size_t)MAX_OF(gif->file->SWidth, first->Left + first->Width);
    gif->height = (size_t)MAX_OF(gif->file->SHeight, first->Top + first->Height);
    if (!check_source_size((int64_t)gif->width, (int64_t)gif->height, error))
        return false;
    gif->canvas = calloc(gif->width * gif->height, PIXEL_BYTES);
    gif->saved = calloc(gif->width * gif->height, PIXEL_BYTES);
    return (gif->canvas && gif->saved) || fail_memory(error);
}

FrameSource *gif_open(const SourceRequest *request, cfa_error *error)
{
    Gif *gif = calloc(1, sizeof *gif);
    if (!gif)
        return null_memory(error);
    gif->source = (FrameSource){.next = gif_next, .pixels = gif_pixels, .close = gif_close};
    gif->input = request->file;
    gif->head = request->head;
    gif->key = request->key;
    if (start(gif, error))
        return &gif->source;
    gif_close(&gif->source);
    return NULL;
}
