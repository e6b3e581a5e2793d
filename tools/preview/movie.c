#include "tools/preview/movie.h"

#include "tools/base/output.h"
#include "tools/preview/still.h"

#include <gif_lib.h>

typedef struct {
    Animation png;
    GifFileType *gif;
    uint64_t time_ms;
} Movie;

static int write_gif_bytes(GifFileType *gif, const GifByteType *bytes, int size)
{
    return (int)fwrite(bytes, 1, (size_t)size, gif->UserData);
}

static bool start_gif(GifFileType *gif, const Raster *frame)
{
    GifColorType colours[GLASS_LEVELS];
    for (int i = 0; i < GLASS_LEVELS; i++)
        colours[i] =
            (GifColorType){frame->palette[i].red, frame->palette[i].green, frame->palette[i].blue};
    EGifSetGifVersion(gif, true);
    return EGifPutScreenDesc(gif, frame->width, frame->height, 8, 0,
                             &(ColorMapObject){GLASS_LEVELS, 8, false, colours}) &&
           EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") && EGifPutExtensionBlock(gif, 3, "\1\0") &&
           EGifPutExtensionTrailer(gif); /* loop for ever */
}

static bool add_gif_frame(Movie *movie, const Raster *frame, uint32_t duration_ms)
{
    GifByteType control[4];
    uint64_t ticks = (movie->time_ms + duration_ms) / 10 - movie->time_ms / 10;
    EGifGCBToExtension(&(GraphicsControlBlock){DISPOSE_DO_NOT, false,
                                               (int)CLAMP(ticks, 2, UINT16_MAX),
                                               NO_TRANSPARENT_COLOR},
                       control);
    return (movie->time_ms > 0 || start_gif(movie->gif, frame)) &&
           EGifPutExtension(movie->gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control) &&
           EGifPutImageDesc(movie->gif, 0, 0, frame->width, frame->height, false, NULL) &&
           EGifPutLine(movie->gif, (GifPixelType *)frame->pixels, frame->width * frame->height);
}

static bool add_frame(Movie *movie, const Raster *frame, uint32_t duration_ms, cfa_error *error)
{
    bool ok = movie->gif ? add_gif_frame(movie, frame, duration_ms) ||
                               fail_errno(error, "cannot write the GIF")
                         : animation_add(&movie->png, frame, duration_ms, error);
    movie->time_ms += duration_ms;
    return ok;
}

static bool write_frames(Asset *asset, const Look *look, Movie *movie, bool (*cancelled)(void *),
                         cfa_error *error)
{
    const ClipInfo *info = clip_reader_info(asset->clip);
    Glass glass = {0};
    Bitmap picture, screen;
    bitmap_blank(&picture, info->width, info->height);
    bool ok = true;
    for (uint32_t i = 0; ok && i < info->frame_count; i++) {
        ClipFrame frame;
        ok = !cancelled(NULL) || fail_cancelled(error);
        if (ok)
            ok = asset_next_frame(asset, &picture, &frame, error);
        still_from_frame(&picture, &screen);
        if (ok)
            ok = glass_render(&glass, look, &screen, 1, error);
        if (ok)
            ok = add_frame(movie, &glass.raster, frame.duration_ms, error);
    }
    buffer_free(&glass.pixels);
    return ok;
}

bool movie_save(Asset *asset, const Look *look, const char *path, bool (*cancelled)(void *),
                cfa_error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    Movie movie = {
        .png = {.file = output.file, .frame_count = clip_reader_info(asset->clip)->frame_count}};
    bool ok = !path_has_extension(path, ".gif") ||
              (movie.gif = EGifOpen(output.file, write_gif_bytes, NULL)) != NULL ||
              fail_memory(error);
    ok = ok && write_frames(asset, look, &movie, cancelled, error);
    if (movie.gif)
        EGifCloseFile(movie.gif, NULL);
    return output_close(&output, ok, error);
}
