/* HEIC and AVIF through libheif, which also joins grids, crops, rotates and mirrors. */
#include "formats/system/file.h"
#include "tools/convert/decode/plugin.h"
#include "tools/plugins/shared/hdr.h"
#include "tools/plugins/shared/lone_frame.h"

#include <libheif/heif.h>
#include <string.h>

enum { ITEMS_MAX = 20000 }; /* libheif before 1.19 has this limit built in */

typedef struct {
    struct heif_context *context;
    struct heif_image_handle *handle;
    struct heif_image *image;
    HdrMap hdr; /* its transfer stays 0 for an ordinary picture */
} Heif;

static bool check(struct heif_error status, cfa_error *error)
{
    if (status.subcode == heif_suberror_Security_limit_exceeded)
        return fail_data(
            error,
            "the HEIC or AVIF is over a limit on size (%s); export it smaller, or as PNG or JPEG",
            status.message);
    /* Older versions of libheif also report too many items with this code. */
    if (status.subcode == heif_suberror_No_meta_box)
        return fail_data(error,
                         "the HEIC or AVIF is cut off, damaged, or over a limit of %d items; "
                         "export it again, or as PNG",
                         ITEMS_MAX);
    switch (status.code) {
    case heif_error_Ok:
        return true;
    case heif_error_Invalid_input:
    case heif_error_Decoder_plugin_error:
        return fail_damaged_picture(error, "HEIC or AVIF", status.message);
    default:
        return fail_data(error,
                         "this libheif cannot decode this HEIC or AVIF (%s); export it as PNG or "
                         "JPEG, or add a libheif-plugin package",
                         status.message);
    }
}

static void detect_hdr(Heif *heif)
{
    struct heif_color_profile_nclx *profile = NULL;
    if (heif_image_handle_get_nclx_color_profile(heif->handle, &profile).code != heif_error_Ok)
        return;
    if (transfer_is_hdr((int)profile->transfer_characteristics) &&
        heif_image_handle_get_luma_bits_per_pixel(heif->handle) > 8)
        hdr_prepare(&heif->hdr, (int)profile->transfer_characteristics,
                    (int)profile->color_primaries);
    heif_nclx_color_profile_free(profile);
}

/* From 1.19 on, libheif's own limits are lower than ours: 1,000 items, for one. */
static void set_limits(struct heif_context *context)
{
#if LIBHEIF_NUMERIC_VERSION >= 0x01130000
    const uint64_t pixels = SOURCE_MEGAPIXELS_MAX * UINT64_C(1000000), bytes_per_pixel = 8;
    struct heif_security_limits *limits = heif_context_get_security_limits(context);
    limits->max_image_size_pixels = pixels;
    limits->max_memory_block_size = 2 * pixels * bytes_per_pixel; /* with room for padding */
    limits->max_items = limits->max_children_per_box = limits->max_size_entity_group = ITEMS_MAX;
    limits->max_number_of_tiles = ITEMS_MAX;
#if LIBHEIF_NUMERIC_VERSION >= 0x01140000
    limits->max_total_memory = 2 * limits->max_memory_block_size;
#endif
#else
    (void)context;
#endif
}

static bool decode(Heif *heif, Span file, cfa_error *error)
{
    set_limits(heif->context);
    if (!check(
            heif_context_read_from_memory_without_copy(heif->context, file.data, file.size, NULL),
            error))
        return false;
    if (!check(heif_context_get_primary_image_handle(heif->context, &heif->handle), error))
        return false;
    if (!check_source_size(heif_image_handle_get_width(heif->handle),
                           heif_image_handle_get_height(heif->handle), error))
        return false;
    detect_hdr(heif);
    enum heif_chroma chroma =
        heif->hdr.transfer ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RGBA;
    return check(heif_decode_image(heif->handle, &heif->image, heif_colorspace_RGB, chroma, NULL),
                 error);
}

static bool is_premultiplied(const Heif *heif)
{
#if LIBHEIF_NUMERIC_VERSION >= 0x010C0000
    return heif_image_handle_is_premultiplied_alpha(heif->handle);
#else
    (void)heif;
    return false;
#endif
}

static void copy_row(const Heif *heif, const uint8_t *rgba, size_t width, uint8_t *out)
{
    if (heif->hdr.transfer) {
        hdr_map_row(&heif->hdr, rgba,
                    heif_image_get_bits_per_pixel_range(heif->image, heif_channel_interleaved),
                    width, out);
        return;
    }
    bool undo_alpha = is_premultiplied(heif);
    for (size_t x = 0; x < width; x++, rgba += LAYOUT_RGBA) {
        uint8_t grey = luma(rgba[0], rgba[1], rgba[2]);
        *out++ = undo_alpha ? unpremultiplied(grey, rgba[3]) : grey;
        *out++ = rgba[3];
    }
}

static FrameSource *copy_out(const Heif *heif, cfa_error *error)
{
    SourceShape shape = {.width = heif_image_get_width(heif->image, heif_channel_interleaved),
                         .height = heif_image_get_height(heif->image, heif_channel_interleaved)};
    int stride;
    const uint8_t *rgba =
        heif_image_get_plane_readonly(heif->image, heif_channel_interleaved, &stride);
    uint8_t *pixels;
    FrameSource *source = lone_frame_new(&shape, LAYOUT_GREY_ALPHA, &pixels, error);
    if (source)
        for (ptrdiff_t y = 0; y < shape.height; y++)
            copy_row(heif, rgba + y * stride, (size_t)shape.width,
                     pixels + y * shape.width * LAYOUT_GREY_ALPHA);
    return source;
}

static FrameSource *heif_open(const SourceRequest *request, cfa_error *error)
{
    Buffer contents = {0};
    Heif heif = {.context = heif_context_alloc()};
    FrameSource *source = NULL;
    if (file_read_stream(request->file, "the picture", &contents, error) &&
        decode(&heif, buffer_span(&contents), error))
        source = copy_out(&heif, error);
    heif_image_release(heif.image);
    heif_image_handle_release(heif.handle);
    heif_context_free(heif.context);
    buffer_free(&contents);
    return source;
}

PLUGIN_EXPORT const DecoderPlugin cfa_heif_plugin = {heif_open};
