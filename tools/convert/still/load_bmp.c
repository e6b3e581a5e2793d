/* BMP files from paint programs: palettes, bit fields, and both run-length codes. */
#include "formats/system/file.h"
#include "tools/convert/still/loaders.h"

#include <stdlib.h>
#include <string.h>

enum { FILE_HEADER_BYTES = 14, CORE_HEADER_BYTES = 12, INFO_HEADER_BYTES = 40, ALPHA = 3 };
enum { UNCOMPRESSED, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS = 6 };
enum { ESCAPE_END_OF_ROW, ESCAPE_END, ESCAPE_MOVE };

typedef struct {
    int64_t width, height;
    bool top_down;
    unsigned depth, compression;
    uint32_t masks[4];
    uint32_t palette[256];
    KeyColour key;
    Span data;
    uint8_t *row; /* grey and alpha */
    Scaler *scaler;
} Bmp;

#define fail_bmp(error, why) fail_damaged_picture(error, "BMP", why)

static void read_palette(Bmp *bmp, Span palette, size_t entry_bytes)
{
    const uint8_t *entry;
    for (size_t i = 0;
         i < COUNT_OF(bmp->palette) && (entry = span_take(&palette, entry_bytes)) != NULL; i++)
        bmp->palette[i] = rgb_of(entry[2], entry[1], entry[0]);
}

/* The masks follow the info header's first 40 bytes, whether or not its size includes them. */
static bool read_masks(Bmp *bmp, Span file, uint32_t header_bytes)
{
    static const uint32_t default_masks[2][4] = {{0x7C00, 0x03E0, 0x001F},
                                                 {0xFF0000, 0xFF00, 0xFF}};
    memcpy(bmp->masks, default_masks[bmp->depth > 16], sizeof bmp->masks);
    if (bmp->compression != BIT_FIELDS && bmp->compression != ALPHA_BIT_FIELDS)
        return true;
    size_t count = header_bytes >= 56 || bmp->compression == ALPHA_BIT_FIELDS ? 4 : 3;
    const uint8_t *masks = span_take(&file, FILE_HEADER_BYTES + INFO_HEADER_BYTES)
                               ? span_take(&file, 4 * count)
                               : NULL;
    if (!masks)
        return false;
    for (size_t i = 0; i < count; i++)
        bmp->masks[i] = get_u32(masks + 4 * i);
    return true;
}

static bool is_supported(const Bmp *bmp)
{
    unsigned depth = bmp->depth;
    switch (bmp->compression) {
    case UNCOMPRESSED:
        return depth == 1 || depth == 2 || depth == 4 || depth == 8 || depth == 16 || depth == 24 ||
               depth == 32;
    case RLE8:
    case RLE4:
        return depth == (bmp->compression == RLE8 ? 8U : 4U);
    default:
        return (bmp->compression == BIT_FIELDS || bmp->compression == ALPHA_BIT_FIELDS) &&
               (depth == 16 || depth == 32);
    }
}

static bool read_header(Bmp *bmp, Span file, cfa_error *error)
{
    if (file.size < FILE_HEADER_BYTES + CORE_HEADER_BYTES)
        return fail_bmp(error, "no header");
    const uint8_t *info = file.data + FILE_HEADER_BYTES;
    uint32_t offset = get_u32(file.data + 10), header_bytes = get_u32(info);
    bool is_core = header_bytes == CORE_HEADER_BYTES;
    if ((!is_core && header_bytes < 16) || offset > file.size ||
        offset < FILE_HEADER_BYTES + (uint64_t)header_bytes)
        return fail_bmp(error, "its header does not fit");

    int64_t height = is_core ? (int64_t)get_u16(info + 6) : (int32_t)get_u32(info + 8);
    bmp->width = is_core ? get_u16(info + 4) : get_u32(info + 4);
    bmp->height = llabs(height);
    bmp->top_down = height < 0;
    bmp->depth = get_u16(info + (is_core ? 10 : 14));
    bmp->compression = header_bytes >= 20 ? get_u32(info + 16) : UNCOMPRESSED;
    bmp->data = (Span){file.data + offset, file.size - offset};
    read_palette(bmp, (Span){info + header_bytes, offset - FILE_HEADER_BYTES - header_bytes},
                 is_core ? 3 : 4);
    if (!is_supported(bmp))
        return fail_data(error,
                         "cfa cannot read a BMP of %u bits with compression %u; export it as PNG",
                         bmp->depth, bmp->compression);
    return read_masks(bmp, file, header_bytes) || fail_bmp(error, "no bit fields");
}

static void emit_row(const Bmp *bmp, int64_t row)
{
    scaler_add_row(bmp->scaler, (int)(bmp->top_down ? row : bmp->height - 1 - row), bmp->row,
                   LAYOUT_GREY_ALPHA);
    memset(bmp->row, 0, 2 * (size_t)bmp->width);
}

static void set_pixel(const Bmp *bmp, int64_t x, uint32_t rgb, unsigned alpha)
{
    if (x < bmp->width) {
        bmp->row[2 * x] = luma(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
        bmp->row[2 * x + 1] = is_key_colour(bmp->key, rgb) ? 0 : (uint8_t)alpha;
    }
}

static unsigned packed_index(const uint8_t *bytes, size_t position, unsigned depth)
{
    size_t bit = position * depth;
    return (unsigned)bytes[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1);
}

static unsigned channel(uint32_t pixel, uint32_t mask)
{
    return mask ? (unsigned)(((uint64_t)(pixel & mask) * 255 + mask / 2) / mask) : 0;
}

static void read_uncompressed_pixel(const Bmp *bmp, const uint8_t *row, int64_t x)
{
    if (bmp->depth <= 8) {
        set_pixel(bmp, x, bmp->palette[packed_index(row, (size_t)x, bmp->depth)], 255);
        return;
    }
    const uint8_t *at = row + x * (bmp->depth / 8);
    const uint32_t *masks = bmp->masks;
    if (bmp->depth == 24) {
        set_pixel(bmp, x, rgb_of(at[2], at[1], at[0]), 255);
        return;
    }
    uint32_t pixel = bmp->depth == 16 ? get_u16(at) : get_u32(at);
    set_pixel(bmp, x,
              rgb_of(channel(pixel, masks[0]), channel(pixel, masks[1]), channel(pixel, masks[2])),
              masks[ALPHA] ? channel(pixel, masks[ALPHA]) : 255);
}

static bool read_uncompressed(const Bmp *bmp, cfa_error *error)
{
    size_t used = ((size_t)bmp->width * bmp->depth + 7) / 8, stride = (used + 3) / 4 * 4;
    if (bmp->data.size < stride * (size_t)(bmp->height - 1) + used)
        return fail_bmp(error, "pixels are missing");
    for (int64_t y = 0; y < bmp->height; y++) {
        for (int64_t x = 0; x < bmp->width; x++)
            read_uncompressed_pixel(bmp, bmp->data.data + (size_t)y * stride, x);
        emit_row(bmp, y);
    }
    return true;
}

/* Decodes RLE4 or RLE8. Pixels that an escape skips stay transparent, as in a browser. */
static bool read_runs(const Bmp *bmp, cfa_error *error)
{
    Span data = bmp->data;
    for (int64_t x = 0, y = 0; y < bmp->height;) {
        const uint8_t *code = span_take(&data, 2), *bytes = NULL;
        if (code && code[0] == 0 && code[1] >= ESCAPE_MOVE)
            bytes = span_take(
                &data, code[1] == ESCAPE_MOVE ? 2 : ((size_t)code[1] * bmp->depth + 15) / 16 * 2);
        if (!code || (code[0] == 0 && code[1] >= ESCAPE_MOVE && !bytes))
            return fail_bmp(error, "pixels are missing");

        if (code[0] > 0 || code[1] > ESCAPE_MOVE) {
            for (size_t i = 0; i < (bytes ? code[1] : code[0]); i++)
                set_pixel(
                    bmp, x++,
                    bmp->palette[bytes ? packed_index(bytes, i, bmp->depth)
                                       : packed_index(code + 1, i % (8 / bmp->depth), bmp->depth)],
                    255);
            continue;
        }
        int64_t down = code[1] == ESCAPE_END ? bmp->height : 1;
        if (bytes)
            down = bytes[1];
        if (down > 0)
            emit_row(bmp, y);
        x = bytes ? x + bytes[0] : 0;
        y += down;
    }
    return true;
}

bool load_bmp(const PictureFile *still, Scaler *scaler, cfa_error *error)
{
    Buffer contents = {0};
    Bmp bmp = {.key = picture_key_colour(scaler->settings), .scaler = scaler};
    bool ok = file_read_stream(still->file, "the BMP", &contents, error);
    if (ok)
        ok = read_header(&bmp, buffer_span(&contents), error);
    if (ok)
        ok = scaler_begin(
            scaler, &(SourceShape){.width = bmp.width, .height = bmp.height, .is_keyed = true},
            true, error);
    if (ok && (bmp.row = calloc((size_t)bmp.width, 2)) == NULL)
        ok = fail_memory(error);
    if (ok && (bmp.compression == RLE8 || bmp.compression == RLE4))
        ok = read_runs(&bmp, error);
    else if (ok)
        ok = read_uncompressed(&bmp, error);
    free(bmp.row);
    buffer_free(&contents);
    return ok;
}
