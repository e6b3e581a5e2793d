/* From FFmpeg's many pixel formats to our four. A YUV picture's luma is taken as it is. */
#include "tools/plugins/ffmpeg/ffmpeg.h"

#include <libavutil/pixdesc.h>
#include <stdlib.h>
#include <string.h>

static const int32_t *find_display_matrix(const AVStream *stream, const AVFrame *decoded)
{
    const AVFrameSideData *own = av_frame_get_side_data(decoded, AV_FRAME_DATA_DISPLAYMATRIX);
    if (own)
        return (const int32_t *)own->data;
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
    const AVPacketSideData *shared =
        av_packet_side_data_get(stream->codecpar->coded_side_data,
                                stream->codecpar->nb_coded_side_data, AV_PKT_DATA_DISPLAYMATRIX);
    return shared ? (const int32_t *)shared->data : NULL;
#else
    return (const int32_t *)av_stream_get_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX, NULL);
#endif
}

static Orientation orientation_of(const int32_t *matrix)
{
    if (!matrix)
        return (Orientation){0};
    bool transpose = llabs(matrix[1]) > llabs(matrix[0]);
    return (Orientation){transpose, matrix[transpose ? 3 : 0] < 0, matrix[transpose ? 1 : 4] < 0};
}

static bool has_luma(const AVPixFmtDescriptor *format)
{
    const uint64_t others = AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL | AV_PIX_FMT_FLAG_BITSTREAM |
                            AV_PIX_FMT_FLAG_FLOAT;
    return !(format->flags & others) && format->comp[0].depth >= 8 && format->comp[0].depth <= 16 &&
           strncmp(format->name, "xyz", 3) != 0;
}

static bool has_limited_range(const AVFrame *decoded, const AVPixFmtDescriptor *format)
{
    if (decoded->color_range != AVCOL_RANGE_UNSPECIFIED)
        return decoded->color_range == AVCOL_RANGE_MPEG;
    return format->nb_components >= 3 && strncmp(format->name, "yuvj", 4) != 0;
}

static uint8_t *allocate_pixels(Unpacker *unpacker, Frame *frame, int pixel_bytes)
{
    enum { ALIGNMENT = 64 }; /* swscale may write a little past a row's end */
    frame->stride = (ptrdiff_t)(frame->shape.width * pixel_bytes / ALIGNMENT + 2) * ALIGNMENT;
    buffer_truncate(&unpacker->pixels, 0);
    uint8_t *room = buffer_extend(&unpacker->pixels, (size_t)(frame->stride * frame->shape.height));
    frame->pixels = room;
    return room;
}

static void copy_component(uint16_t *line, const AVFrame *decoded, int component,
                           const Frame *frame, uint8_t *out)
{
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(decoded->format);
    /* Limited-range samples scale between depths by a shift; others, by the ratio of maxima. */
    int depth = format->comp[component].depth;
    float scale = component == 0 && frame->shape.limited_range ? 1.0F / (float)(1 << (depth - 8))
                                                               : 255.0F / (float)((1 << depth) - 1);
    for (int y = 0; y < decoded->height; y++, out += frame->stride) {
        av_read_image_line(line, (const uint8_t **)decoded->data, decoded->linesize, format, 0, y,
                           component, decoded->width, 0);
        for (ptrdiff_t x = 0; x < decoded->width; x++)
            out[x * frame->layout] =
                (uint8_t)MIN_OF((int)((float)line[x] * scale + 0.5F),
                                255); /* NOLINT(bugprone-incorrect-roundings) */
    }
}

static bool take_luma(Unpacker *unpacker, const AVFrame *decoded, const AVPixFmtDescriptor *format,
                      Frame *frame, cfa_error *error)
{
    bool has_alpha = format->flags & AV_PIX_FMT_FLAG_ALPHA;
    frame->shape.limited_range = has_limited_range(decoded, format);
    if (!has_alpha && format->comp[0].depth == 8 && format->comp[0].step == 1) {
        *frame = (Frame){frame->shape, LAYOUT_GREY, decoded->data[0], decoded->linesize[0]};
        return true;
    }
    buffer_truncate(&unpacker->line, 0);
    uint16_t *line =
        (uint16_t *)buffer_extend(&unpacker->line, (size_t)decoded->width * sizeof *line);
    frame->layout = has_alpha ? LAYOUT_GREY_ALPHA : LAYOUT_GREY;
    uint8_t *pixels = allocate_pixels(unpacker, frame, (int)frame->layout);
    if (!line || !pixels)
        return fail_memory(error);
    copy_component(line, decoded, 0, frame, pixels);
    if (has_alpha)
        copy_component(line, decoded, format->nb_components - 1, frame, pixels + 1);
    return true;
}

/* Converts to `target`, which is RGBA of 8 or 16 bits. Returns the pixels, or NULL. */
static uint8_t *convert(Unpacker *unpacker, const AVFrame *decoded, enum AVPixelFormat target,
                        Frame *frame, cfa_error *error)
{
    int width = decoded->width, height = decoded->height;
    unpacker->to_rgba = sws_getCachedContext(
        unpacker->to_rgba, width, height, decoded->format, width, height, target,
        SWS_POINT | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP | SWS_BITEXACT, NULL,
        NULL, NULL);
    if (!unpacker->to_rgba) {
        error_set(error, CFA_ERROR_DATA,
                  "cannot convert pixels of the format %s; export it in another",
                  av_get_pix_fmt_name(decoded->format));
        return NULL;
    }
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(decoded->format);
    if (has_luma(format)) {
        const int *matrix = sws_getCoefficients((int)decoded->colorspace), unity = 1 << 16;
        sws_setColorspaceDetails(unpacker->to_rgba, matrix, !has_limited_range(decoded, format),
                                 matrix, 1, 0, unity, unity);
    }
    uint8_t *planes[4] = {allocate_pixels(unpacker, frame, target == AV_PIX_FMT_RGBA ? 4 : 8)};
    if (!planes[0])
        return null_memory(error);
    sws_scale(unpacker->to_rgba, (const uint8_t *const *)decoded->data, decoded->linesize, 0,
              height, planes, (int[4]){(int)frame->stride});
    return planes[0];
}

static bool take_rgba(Unpacker *unpacker, const AVFrame *decoded, Frame *frame, cfa_error *error)
{
    frame->layout = LAYOUT_RGBA;
    return convert(unpacker, decoded, AV_PIX_FMT_RGBA, frame, error) != NULL;
}

static bool take_hdr(Unpacker *unpacker, const AVFrame *decoded, Frame *frame, cfa_error *error)
{
    frame->layout = LAYOUT_GREY_ALPHA;
    uint8_t *row = convert(unpacker, decoded, AV_PIX_FMT_RGBA64LE, frame, error);
    if (!row)
        return false;
    hdr_prepare(&unpacker->hdr, (int)decoded->color_trc, (int)decoded->color_primaries);
    for (int y = 0; y < decoded->height; y++, row += frame->stride)
        hdr_map_row(&unpacker->hdr, row, 16, (size_t)decoded->width, row);
    return true;
}

static bool take_pixels(Unpacker *unpacker, const Container *container, AVFrame *decoded,
                        Frame *frame, cfa_error *error)
{
    /* A still's aspect comes from its DPI tags, which we ignore. */
    AVRational aspect = av_guess_sample_aspect_ratio(container->format, container->stream, decoded);
    frame->shape = (SourceShape){
        .width = decoded->width,
        .height = decoded->height,
        .orientation = orientation_of(find_display_matrix(container->stream, decoded)),
        .pixel_aspect =
            aspect.num > 0 && aspect.den > 0 && !container->request.is_still ? av_q2d(aspect) : 0,
    };
    const AVPixFmtDescriptor *format = av_pix_fmt_desc_get(decoded->format);
    if (!check_source_size(decoded->width, decoded->height, error))
        return false;
    if (transfer_is_hdr((int)decoded->color_trc))
        return take_hdr(unpacker, decoded, frame, error);
    /* A still goes through RGB, to get the same greys as a PNG. That is too slow for video. */
    if (has_luma(format) && (!container->request.is_still || format->nb_components < 3))
        return take_luma(unpacker, decoded, format, frame, error);
    return take_rgba(unpacker, decoded, frame, error);
}

/* Returns the first row of the field that was filmed first, or -1 if the frame is not interlaced.
 */
static int first_field(const AVFrame *decoded)
{
#ifdef AV_FRAME_FLAG_INTERLACED
    bool is_interlaced = decoded->flags & AV_FRAME_FLAG_INTERLACED;
    bool is_top_first = decoded->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST;
#else
    bool is_interlaced = decoded->interlaced_frame, is_top_first = decoded->top_field_first;
#endif
    return is_interlaced && decoded->height > 1 ? !is_top_first : -1;
}

/* The other field was filmed later, and would leave ghosts. Its rows get their neighbours' mean. */
static bool keep_one_field(Unpacker *unpacker, int first_row, Frame *frame, cfa_error *error)
{
    ptrdiff_t row_bytes = (ptrdiff_t)frame->shape.width * frame->layout,
              height = (ptrdiff_t)frame->shape.height;
    buffer_truncate(&unpacker->field, 0);
    uint8_t *out = buffer_extend(&unpacker->field, (size_t)(row_bytes * height));
    if (!out)
        return fail_memory(error);
    for (ptrdiff_t y = 0; y < height; y++, out += row_bytes) {
        ptrdiff_t reach = y % 2 == first_row ? 0 : 1;
        const uint8_t *above = frame->pixels + (y >= reach ? y - reach : y + reach) * frame->stride;
        const uint8_t *below =
            frame->pixels + (y + reach < height ? y + reach : y - reach) * frame->stride;
        for (ptrdiff_t i = 0; i < row_bytes; i++)
            out[i] = (uint8_t)((above[i] + below[i] + 1) / 2);
    }
    frame->pixels = unpacker->field.data;
    frame->stride = row_bytes;
    return true;
}

bool unpack_frame(Unpacker *unpacker, const Container *container, AVFrame *decoded, Frame *frame,
                  cfa_error *error)
{
    if (!take_pixels(unpacker, container, decoded, frame, error))
        return false;
    return first_field(decoded) < 0 || keep_one_field(unpacker, first_field(decoded), frame, error);
}

void unpacker_free(Unpacker *unpacker)
{
    sws_freeContext(unpacker->to_rgba);
    buffer_free(&unpacker->pixels);
    buffer_free(&unpacker->line);
    buffer_free(&unpacker->field);
}
