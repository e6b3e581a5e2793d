/*
 * An animated PNG with 16 bits a sample, whose frames FFmpeg cannot blend. libpng knows nothing of
 * animation, so each frame is put into a PNG file of its own, in memory.
 */
#include "formats/support/deflate.h"
#include "formats/system/file.h"
#include "tools/convert/decode/frame_source.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNATURE_BYTES = 8, HEADER_BYTES = 13, CONTROL_BYTES = 26, SEQUENCE_BYTES = 4 };
enum { DISPOSE_TO_CLEAR = 1, DISPOSE_TO_PREVIOUS = 2, BLEND_OVER = 1 };
enum { ZERO_DELAY_US = 66667 }; /* as FFmpeg has it, for 8 bits */

typedef struct {
    char type[5];
    Span data;
} PngChunk;

typedef struct {
    uint32_t width, height, x, y;
    int64_t duration_us;
    int disposal, blending;
} FrameControl;

typedef struct {
    FrameSource source;
    Buffer file;
    Span unread;
    Span header, transparency; /* the data of IHDR and tRNS */
    SourceShape shape;
    FrameControl control; /* of the current frame */
    Buffer canvas, previous,
        pixels; /* two of grey and alpha, and the current frame alone as RGBA */
    int64_t end_us;
} Apng;

#define fail_damaged_apng(error, why) fail_damaged_picture(error, "animated PNG", why)

static bool take_chunk(Span *file, PngChunk *chunk)
{
    const uint8_t *head = span_take(file, 8);
    size_t size = head ? png_get_uint_32(head) : 0;
    const uint8_t *data = head ? span_take(file, size) : NULL;
    const uint8_t *crc = data ? span_take(file, 4) : NULL;
    if (!crc || png_get_uint_32(crc) != span_crc32((Span){head + 4, size + 4}))
        return false;
    *chunk = (PngChunk){.data = {data, size}};
    memcpy(chunk->type, head + 4, 4);
    return true;
}

static void add_chunk(Buffer *png, const char *type, Span data)
{
    uint8_t number[4];
    png_save_uint_32(number, (png_uint_32)data.size);
    buffer_add(png, number, sizeof number);
    buffer_add(png, type, 4);
    buffer_add(png, data.data, data.size);
    png_save_uint_32(number, crc32_continue(span_crc32((Span){(const uint8_t *)type, 4}), data));
    buffer_add(png, number, sizeof number);
}

static bool read_control(Apng *apng, cfa_error *error)
{
    PngChunk chunk;
    if (!take_chunk(&apng->unread, &chunk) || chunk.data.size != CONTROL_BYTES)
        return fail_damaged_apng(error, "a frame has no heading");
    const uint8_t *at = chunk.data.data;
    int64_t delay = png_get_uint_16(at + 20), per_second = png_get_uint_16(at + 22);
    FrameControl *control = &apng->control;
    *control = (FrameControl){
        .width = png_get_uint_32(at + 4),
        .height = png_get_uint_32(at + 8),
        .x = png_get_uint_32(at + 12),
        .y = png_get_uint_32(at + 16),
        .duration_us = delay ? delay * 1000000 / (per_second ? per_second : 100) : ZERO_DELAY_US,
        .disposal = at[24],
        .blending = at[25]};
    if ((int64_t)control->x + control->width > apng->shape.width ||
        (int64_t)control->y + control->height > apng->shape.height)
        return fail_damaged_apng(error, "a frame is outside the picture");
    return true;
}

/* Takes the chunks up to the next frame's heading, or to the end. */
static bool make_png_of_frame(Apng *apng, Buffer *png, bool *is_last, cfa_error *error)
{
    uint8_t header[HEADER_BYTES];
    memcpy(header, apng->header.data, HEADER_BYTES);
    png_save_uint_32(header, apng->control.width);
    png_save_uint_32(header + 4, apng->control.height);
    buffer_add(png, apng->file.data, SIGNATURE_BYTES);
    add_chunk(png, "IHDR", (Span){header, HEADER_BYTES});
    if (apng->transparency.size > 0)
        add_chunk(png, "tRNS", apng->transparency);
    for (;;) {
        PngChunk chunk;
        Span rest = apng->unread;
        if (!take_chunk(&rest, &chunk))
            return fail_damaged_apng(error, "a part is missing, or fails its checksum");
        *is_last = strcmp(chunk.type, "IEND") == 0;
        if (*is_last || strcmp(chunk.type, "fcTL") == 0)
            return buffer_check(png, error);
        bool is_later_frame =
            strcmp(chunk.type, "fdAT") == 0 && span_take(&chunk.data, SEQUENCE_BYTES);
        if (is_later_frame || strcmp(chunk.type, "IDAT") == 0)
            add_chunk(png, "IDAT", chunk.data);
        apng->unread = rest;
    }
}

static void read_from_span(png_structp png, png_bytep out, size_t size)
{
    const uint8_t *bytes = span_take(png_get_io_ptr(png), size);
    if (!bytes)
        png_error(png, "a frame is too short");
    memcpy(out, bytes, size);
}

static void on_png_error(png_structp png, png_const_charp message)
{
    (void)fail_damaged_apng(png_get_error_ptr(png), message);
    png_longjmp(png, 1);
}

static void on_png_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

/* Leaves RGBA in apng->pixels. */
static bool decode_rows(Apng *apng, png_structp png, png_infop info, Span *file)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, file, read_from_span);
    png_read_info(png, info);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < apng->control.height; y++)
            png_read_row(png, apng->pixels.data + y * apng->control.width * LAYOUT_RGBA, NULL);
    return true;
}

static bool decode_frame(Apng *apng, Span file, cfa_error *error)
{
    buffer_truncate(&apng->pixels, 0);
    if (!buffer_extend(&apng->pixels,
                       (size_t)apng->control.width * apng->control.height * LAYOUT_RGBA))
        return fail_memory(error);
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_png_error, on_png_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info ? decode_rows(apng, png, info, &file) : fail_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}

static size_t canvas_offset(const Apng *apng, size_t row_of_frame)
{
    return ((apng->control.y + row_of_frame) * (size_t)apng->shape.width + apng->control.x) *
           LAYOUT_GREY_ALPHA;
}

static void dispose_of_frame(Apng *apng)
{
    size_t row_bytes = (size_t)apng->control.width * LAYOUT_GREY_ALPHA;
    for (size_t y = 0; y < apng->control.height; y++) {
        size_t offset = canvas_offset(apng, y);
        if (apng->control.disposal == DISPOSE_TO_CLEAR)
            memset(apng->canvas.data + offset, 0, row_bytes);
        else if (apng->control.disposal == DISPOSE_TO_PREVIOUS)
            memcpy(apng->canvas.data + offset, apng->previous.data + offset, row_bytes);
    }
}

static void paint_frame(Apng *apng)
{
    if (apng->control.disposal == DISPOSE_TO_PREVIOUS)
        memcpy(apng->previous.data, apng->canvas.data, apng->canvas.size);
    const uint8_t *above = apng->pixels.data;
    for (size_t y = 0; y < apng->control.height; y++) {
        uint8_t *below = apng->canvas.data + canvas_offset(apng, y);
        for (size_t x = 0; x < apng->control.width;
             x++, above += LAYOUT_RGBA, below += LAYOUT_GREY_ALPHA) {
            unsigned own = 255U * above[3];
            unsigned showing_through =
                apng->control.blending == BLEND_OVER ? below[1] * (255U - above[3]) : 0;
            unsigned total = own + showing_through;
            unsigned grey = luma(above[0], above[1], above[2]) * own + below[0] * showing_through;
            below[0] = (uint8_t)(total ? (grey + total / 2) / total : 0);
            below[1] = (uint8_t)((total + 127) / 255);
        }
    }
}

static bool apng_next(FrameSource *source, FrameTime *time, cfa_error *error)
{
    Apng *apng = (Apng *)source;
    dispose_of_frame(apng);
    Buffer png = {0};
    bool ok = read_control(apng, error) && make_png_of_frame(apng, &png, &time->is_last, error) &&
              decode_frame(apng, buffer_span(&png), error);
    buffer_free(&png);
    if (ok)
        paint_frame(apng);
    apng->end_us += apng->control.duration_us;
    time->end_us = apng->end_us;
    return ok;
}

static bool apng_pixels(FrameSource *source, Frame *frame, cfa_error *error)
{
    const Apng *apng = (const Apng *)source;
    (void)error;
    *frame = (Frame){apng->shape, LAYOUT_GREY_ALPHA, apng->canvas.data,
                     (ptrdiff_t)apng->shape.width * LAYOUT_GREY_ALPHA};
    return true;
}

static void apng_close(FrameSource *source)
{
    Apng *apng = (Apng *)source;
    buffer_free(&apng->file);
    buffer_free(&apng->canvas);
    buffer_free(&apng->previous);
    buffer_free(&apng->pixels);
    free(apng);
}

/* Stops at the first frame. A picture that comes before it is only for programs that play none. */
static bool read_start(Apng *apng, cfa_error *error)
{
    apng->unread = buffer_span(&apng->file);
    span_take(&apng->unread, SIGNATURE_BYTES);
    PngChunk chunk;
    Span first_frame = {0};
    for (Span rest = apng->unread, before = rest; take_chunk(&rest, &chunk); before = rest) {
        if (strcmp(chunk.type, "IHDR") == 0)
            apng->header = chunk.data;
        else if (strcmp(chunk.type, "tRNS") == 0)
            apng->transparency = chunk.data;
        else if (strcmp(chunk.type, "fcTL") == 0 && !first_frame.data)
            first_frame = before;
    }
    if (apng->header.size != HEADER_BYTES || !first_frame.data)
        return fail_damaged_apng(error, "it has no frames");
    apng->unread = first_frame;
    apng->shape = (SourceShape){.width = png_get_uint_32(apng->header.data),
                                .height = png_get_uint_32(apng->header.data + 4)};
    if (!check_source_size(apng->shape.width, apng->shape.height, error))
        return false;
    size_t bytes = (size_t)(apng->shape.width * apng->shape.height) * LAYOUT_GREY_ALPHA;
    return (buffer_extend(&apng->canvas, bytes) && buffer_extend(&apng->previous, bytes)) ||
           fail_memory(error);
}

bool apng_is_16_bit_png(Span head)
{
    enum { AT_DEPTH = 24 };
    return span_starts_with(head, "\x89PNG") && head.size > AT_DEPTH && head.data[AT_DEPTH] == 16;
}

bool apng_is_animated(FILE *file)
{
    uint8_t head[8];
    bool is_animated = false;
    int status = fseek(file, SIGNATURE_BYTES, SEEK_SET);
    while (status == 0 && fread(head, sizeof head, 1, file) == 1 &&
           memcmp(head + 4, "IDAT", 4) != 0) {
        is_animated |= memcmp(head + 4, "acTL", 4) == 0;
        status = fseek(file, (long)MIN_OF(png_get_uint_32(head), (png_uint_32)FILE_LIMIT_BYTES) + 4,
                       SEEK_CUR);
    }
    rewind(file);
    return is_animated;
}

FrameSource *apng_open(const SourceRequest *request, cfa_error *error)
{
    Apng *apng = calloc(1, sizeof *apng);
    if (!apng)
        return null_memory(error);
    apng->source = (FrameSource){.next = apng_next, .pixels = apng_pixels, .close = apng_close};
    if (file_read_stream(request->file, "the animated PNG", &apng->file, error) &&
        read_start(apng, error))
        return &apng->source;
    apng_close(&apng->source);
    return NULL;
}
