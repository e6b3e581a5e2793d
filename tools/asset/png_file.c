#include "tools/asset/png_file.h"

#include "tools/base/output.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

static bool encode(const Raster *raster, bool is_quick, Buffer *file, cfa_error *error)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)raster->width,
        .height = (png_uint_32)raster->height,
        .format = raster->palette ? PNG_FORMAT_RGB_COLORMAP : PNG_FORMAT_GRAY,
        .flags = is_quick ? PNG_IMAGE_FLAG_FAST : 0,
        .colormap_entries = (png_uint_32)raster->colour_count,
    };
    size_t start = file->size;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *room = buffer_extend(file, size);
    if (!room ||
        !png_image_write_to_memory(&image, room, &size, 0, raster->pixels, 0, raster->palette))
        return fail(error, CFA_ERROR_SYSTEM, "cannot make a PNG: %s",
                    room ? image.message : "out of memory");
    buffer_truncate(file, start + size);
    return true;
}

bool png_encode(const Raster *raster, Buffer *file, cfa_error *error)
{
    return encode(raster, !raster->palette, file, error);
}

bool png_encode_quickly(const Raster *raster, Buffer *file, cfa_error *error)
{
    return encode(raster, true, file, error);
}

bool png_save(const char *path, const Raster *raster, cfa_error *error)
{
    Buffer file = {0};
    bool ok = png_encode(raster, &file, error) && output_write(path, &file, error);
    buffer_free(&file);
    return ok;
}

/*
 * Writes a chunk whose data is `count` big-endian 32-bit numbers followed by `bytes`. libpng cannot
 * write APNG, so each frame is encoded as a PNG and its chunks are written out again.
 */
static void write_chunk(FILE *file, const char *type, const uint32_t *numbers, size_t count,
                        Span bytes)
{
    uint8_t head[8 + 6 * 4], tail[4];
    png_save_uint_32(head, (png_uint_32)(4 * count + bytes.size));
    memcpy(head + 4, type, 4);
    for (size_t i = 0; i < count; i++)
        png_save_uint_32(head + 8 + 4 * i, numbers[i]);
    png_save_uint_32(
        tail, (png_uint_32)crc32_z(crc32_z(0, head + 4, 4 + 4 * count), bytes.data, bytes.size));
    fwrite(head, 1, 8 + 4 * count, file);
    fwrite(bytes.data, 1, bytes.size, file);
    fwrite(tail, 1, sizeof tail, file);
}

static void write_frame_control(Animation *animation, const Raster *frame, uint32_t duration_ms)
{
    static const uint8_t keep_and_replace[2] = {0, 0};
    uint32_t delay = duration_ms <= UINT16_MAX ? duration_ms << 16 | 1000
                                               : MIN_OF(duration_ms / 1000, UINT16_MAX) << 16 | 1;
    if (animation->frames_written == 0)
        write_chunk(animation->file, "acTL", (uint32_t[]){animation->frame_count, 0}, 2,
                    (Span){keep_and_replace, 0});
    uint32_t numbers[] = {
        animation->sequence++, (uint32_t)frame->width, (uint32_t)frame->height, 0, 0, delay};
    write_chunk(animation->file, "fcTL", numbers, COUNT_OF(numbers), (Span){keep_and_replace, 2});
}

static void write_as_apng_frame(Animation *animation, Span png, const Raster *frame,
                                uint32_t duration_ms)
{
    bool first = animation->frames_written == 0,
         last = animation->frames_written + 1 == animation->frame_count;
    bool wrote_frame_control = false;
    fwrite(span_take(&png, strlen(PNG_MAGIC)), 1, first ? strlen(PNG_MAGIC) : 0, animation->file);
    for (const uint8_t *head; (head = span_take(&png, 8)) != NULL; span_take(&png, 4)) {
        Span data = {png.data, png_get_uint_32(head)};
        span_take(&png, data.size);
        const char *type = (const char *)head + 4;
        bool is_pixels = memcmp(type, "IDAT", 4) == 0;
        if (is_pixels && !wrote_frame_control)
            write_frame_control(animation, frame, duration_ms);
        wrote_frame_control |= is_pixels;
        if (is_pixels && !first)
            write_chunk(animation->file, "fdAT", &(uint32_t){animation->sequence++}, 1, data);
        else if (memcmp(type, "IEND", 4) == 0 ? last : first)
            write_chunk(animation->file, type, NULL, 0, data);
    }
}

bool animation_add(Animation *animation, const Raster *frame, uint32_t duration_ms,
                   cfa_error *error)
{
    Buffer png = {0};
    bool ok = png_encode(frame, &png, error);
    if (ok)
        write_as_apng_frame(animation, buffer_span(&png), frame, duration_ms);
    animation->frames_written++;
    buffer_free(&png);
    return ok;
}
